package com.audium.core.vfc.form;

import com.audium.core.vfc.VException;
import com.audium.core.vfc.VPreference;
import com.audium.core.vfc.audio.VAudio;
import com.audium.core.vfc.util.VAction;
import com.audium.core.vfc.util.VoiceInput;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import offhook.runtime.Json;
import offhook.voice.Content;

/** A question with fixed choices. It is filled with the chosen one's option value, or else its first key or phrase. */
public class VMenuField extends VField {
    private record Choice(VoiceInput input, String value, Content content) {}

    private final List<Choice> choices = new ArrayList<>();

    protected VMenuField(String name, int inputMode) {
        super(name, inputMode);
    }

    public static VMenuField getNew(VPreference preference, String name, int inputMode) {
        return new VMenuField(name, inputMode);
    }

    public void setChoice(VoiceInput input, VAudio audio, VAction action) {
        String[] inputs = input.getKeypresses().length > 0 ? input.getKeypresses() : input.getKeywords();
        if (inputs.length == 0) throw new VException("a choice of the menu " + getName() + " has neither a key nor a phrase");
        choices.add(new Choice(input, Objects.toString(input.getOptionValue(), inputs[0]), new Content(audio, action)));
    }

    @Override
    protected Map<String, Object> toJson() {
        Map<String, Object> json = super.toJson();
        for (Object mode : Json.list(json.get("modes"))) {
            List<Object> listed = new ArrayList<>();
            for (Choice choice : choices) {
                for (String input : mode.equals("dtmf") ? choice.input.getKeypresses() : choice.input.getKeywords()) {
                    listed.add(Json.of("input", input, "value", choice.value));
                }
            }
            if (!listed.isEmpty()) Json.list(json.get("grammars")).add(Json.of("kind", "choices", "mode", mode, "choices", listed));
        }
        List<Object> branches = new ArrayList<>();
        for (Choice choice : choices) {
            List<Object> actions = choice.content.toActions();
            if (!actions.isEmpty()) branches.add(Json.of("cond", getName() + " == " + Json.write(choice.value), "actions", actions));
        }
        Json.list(json.get("filled")).add(0, Json.of("kind", "if", "branches", branches));
        return json;
    }
}
