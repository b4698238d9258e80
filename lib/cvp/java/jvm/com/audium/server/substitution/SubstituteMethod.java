package com.audium.server.substitution;

import com.audium.server.AudiumException;
import org.w3c.dom.Element;

/**
 * A substitution tag of one's own, which Cisco does not document. This package lets such classes compile and load beside
 * the others. Offhook never calls one, and reports a tag that it does not know where the flow has it.
 */
public interface SubstituteMethod {
    String getTagName();

    String getDescription();

    void init(Element tag) throws AudiumException;

    Object invoke(SessionAPIFacade session, UserAPIFacade users, CalendarFacade calendar) throws AudiumException;
}
