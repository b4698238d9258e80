package com.audium.core.vfc.form;

import com.audium.core.vfc.VPreference;
import java.util.List;
import java.util.Map;
import offhook.runtime.Json;

/** A question that one of the browser's own grammars answers, or with {@link #GRAMMAR} the one that it is given. */
public class VBuiltInField extends VField {
    public static final int GRAMMAR = -1;
    public static final int BOOLEAN = 0;
    public static final int DIGITS = 1000;
    public static final int NUMBER = 1001;
    public static final int CURRENCY = 1002;
    public static final int DATE = 1003;
    public static final int TIME = 1004;
    public static final int PHONE = 1005;

    private static final List<String> TYPES = List.of("digits", "number", "currency", "date", "time", "phone");

    protected VBuiltInField(String name, int inputMode, Map<String, Object> builtIn) {
        super(name, inputMode);
        if (builtIn != null) particulars.put("builtIn", builtIn);
    }

    public static VBuiltInField getNew(VPreference preference, int type, String name, int inputMode) {
        if (type == GRAMMAR) return new VBuiltInField(name, inputMode, null);
        if (type == BOOLEAN) return new VBuiltInField(name, inputMode, Json.of("type", "boolean"));
        if (type < DIGITS || type > PHONE) throw unknown("VBuiltInField.getNew(VPreference, int, String, int)", type);
        return new VBuiltInField(name, inputMode, Json.of("type", TYPES.get(type - DIGITS)));
    }

    /** Asks for exactly this many digits. */
    public static VBuiltInField getNew(VPreference preference, String name, int inputMode, int length) {
        return digits(name, inputMode, Json.of("length", length));
    }

    public static VBuiltInField getNew(VPreference preference, String name, int inputMode, int fewest, int most) {
        return digits(name, inputMode, Json.of("minlength", fewest, "maxlength", most));
    }

    private static VBuiltInField digits(String name, int inputMode, Map<String, Object> parameters) {
        return new VBuiltInField(name, inputMode, Json.of("type", "digits", "parameters", parameters));
    }
}
