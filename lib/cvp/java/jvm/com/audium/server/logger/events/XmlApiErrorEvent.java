package com.audium.server.logger.events;

/** A component that is reached by the XML API failed. */
public class XmlApiErrorEvent extends ErrorEvent {
    public XmlApiErrorEvent(Facts facts) {
        super(facts);
    }
}
