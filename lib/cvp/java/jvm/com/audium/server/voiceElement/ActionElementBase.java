package com.audium.server.voiceElement;

import com.audium.server.session.ActionElementData;

/** An element that does something and has one exit. */
public abstract class ActionElementBase extends ElementBase {
    public ActionElementBase() {}

    public abstract void doAction(String name, ActionElementData data) throws Exception;

    @Override
    public ExitState[] getExitStates() throws ElementException {
        return new ExitState[] {new ExitState(ExitState.DONE)};
    }
}
