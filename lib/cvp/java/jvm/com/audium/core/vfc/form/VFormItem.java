package com.audium.core.vfc.form;

import com.audium.core.vfc.audio.VAudio;
import com.audium.core.vfc.util.VAction;
import com.audium.core.vfc.util.VIfGroup;
import offhook.voice.Content;

/** An item that does something: at once if it is a block, and otherwise when it is filled. */
public abstract class VFormItem extends VFormItemRoot {
    final Content content = new Content();

    protected VFormItem(String kind, String name) {
        super(kind, name);
    }

    public void add(VAction action) {
        content.add(action);
    }

    public void add(VAudio audio) {
        content.add(audio);
    }

    public void add(VIfGroup conditions) {
        content.add(conditions);
    }
}
