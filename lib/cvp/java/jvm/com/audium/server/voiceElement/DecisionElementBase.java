package com.audium.server.voiceElement;

import com.audium.server.session.DecisionElementData;

/** An element that chooses an exit. */
public abstract class DecisionElementBase extends ElementBase {
    public DecisionElementBase() {}

    public abstract String doDecision(String name, DecisionElementData data) throws Exception;
}
