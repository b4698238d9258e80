package com.audium.server.sayitsmart;

import java.util.HashMap;
import offhook.voice.BuiltInPlugin;

/** What plugins that read digits have in common. */
public class SayItSmartUtil {
    public SayItSmartUtil() {}

    /**
     * The digits of the data if it has one of the layouts, and otherwise null. In a layout, {@code w} is white space.
     *
     * @param placeholders the letters that stand for a digit in a layout. Null means {@code d}.
     */
    public static String extractFormattedData(char[] placeholders, String[] layouts, String data) {
        String letters = placeholders == null ? "d" : new String(placeholders);
        for (String layout : layouts) {
            String digits = data == null || data.length() != layout.length() ? null : digitsIn(data, layout, letters);
            if (digits != null) return digits;
        }
        return null;
    }

    private static String digitsIn(String data, String layout, String placeholders) {
        StringBuilder digits = new StringBuilder();
        for (int index = 0; index < layout.length(); index++) {
            char given = data.charAt(index);
            boolean wantsDigit = placeholders.indexOf(layout.charAt(index)) >= 0;
            boolean fits = layout.charAt(index) == 'w' ? Character.isWhitespace(given) : given == layout.charAt(index);
            if (wantsDigit ? !Character.isDigit(given) : !fits) return null;
            if (wantsDigit) digits.append(given);
        }
        return digits.toString();
    }

    /** @param pauses milliseconds by the position, from 0, of the digit that each follows. It may be null. */
    @SuppressWarnings("rawtypes")
    public static SayItSmartContent convertToDigits(String digits, HashMap pauses) throws SayItSmartException {
        SayItSmartContent content = new SayItSmartContent();
        if (digits.isEmpty()) return content;
        SayItSmartContent spoken = BuiltInPlugin.convert("digits", digits, "number", "digits", "standard");
        for (int index = 0; index < spoken.size(); index++) {
            content.add(spoken.getFilename(index), spoken.getTranscript(index), false);
            if (pauses != null && pauses.get(index) instanceof Number pause) content.add(pause.intValue());
        }
        return content;
    }
}
