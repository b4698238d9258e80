package offhook.voice;

import com.audium.core.vfc.form.UsedInFilled;
import java.util.ArrayList;
import java.util.List;

/** Actions, audio and conditions in order. Each is read only when the page is built, since code may change one after adding it. */
public final class Content {
    private final List<UsedInFilled> parts = new ArrayList<>();

    public Content(UsedInFilled... parts) {
        for (UsedInFilled part : parts) add(part);
    }

    /** As on CVP, null adds nothing. */
    public void add(UsedInFilled part) {
        if (part != null) parts.add(part);
    }

    public List<Object> toActions() {
        List<Object> actions = new ArrayList<>();
        for (UsedInFilled part : parts) actions.addAll(part.toActions());
        return actions;
    }
}
