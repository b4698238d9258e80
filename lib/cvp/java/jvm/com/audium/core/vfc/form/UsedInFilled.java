package com.audium.core.vfc.form;

import java.util.List;

/** What a block, a handler or a filled item can do. */
public interface UsedInFilled {
    /** For Offhook's own classes: the actions of the page model. */
    List<Object> toActions();
}
