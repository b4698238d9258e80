package com.audium.core.vfc.util;

import com.audium.core.vfc.VPreference;
import com.audium.core.vfc.VRoot;
import com.audium.core.vfc.audio.VAudio;
import com.audium.core.vfc.form.UsedInFilled;
import java.util.ArrayList;
import java.util.List;
import offhook.runtime.Json;
import offhook.voice.Content;

/** A chain of if, else if and else. */
public class VIfGroup extends VRoot implements UsedInFilled {
    private record Branch(IfCondition condition, Content content) {}

    private final List<Branch> branches = new ArrayList<>();
    private Content otherwise = new Content();

    protected VIfGroup() {}

    public static VIfGroup getNew(VPreference preference) {
        return new VIfGroup();
    }

    public static VIfGroup getNew(VPreference preference, IfCondition condition, VAudio audio, VAction action) {
        VIfGroup group = new VIfGroup();
        group.add(condition, audio, action);
        return group;
    }

    public void add(IfCondition condition, VAudio audio, VAction action) {
        branches.add(new Branch(condition, new Content(audio, action)));
    }

    /** Sets the else branch. */
    public void add(VAudio audio, VAction action) {
        otherwise = new Content(audio, action);
    }

    @Override
    public List<Object> toActions() {
        List<Object> written = new ArrayList<>();
        for (Branch branch : branches) written.add(Json.of("cond", branch.condition.expr, "actions", branch.content.toActions()));
        return List.of(Json.of("kind", "if", "branches", written, "otherwise", otherwise.toActions()));
    }
}
