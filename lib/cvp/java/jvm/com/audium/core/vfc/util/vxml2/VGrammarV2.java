package com.audium.core.vfc.util.vxml2;

import com.audium.core.vfc.util.VGrammar;

/** What {@link VGrammar#getNew} makes, since sources cast to it. */
public class VGrammarV2 extends VGrammar {
    public VGrammarV2() {}
}
