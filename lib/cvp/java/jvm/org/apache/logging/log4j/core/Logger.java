package org.apache.logging.log4j.core;

import java.util.Arrays;
import offhook.logging.LogLine;
import offhook.logging.Thresholds;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.message.Message;
import org.apache.logging.log4j.util.Supplier;

/** Writes each event to the function's log. */
public class Logger implements org.apache.logging.log4j.Logger {
    private final String name;

    Logger(String name) {
        this.name = name;
    }

    @Override
    public String getName() {
        return name;
    }

    @Override
    public Level getLevel() {
        return Level.toLevel(Thresholds.effective(name));
    }

    public void setLevel(Level level) {
        Thresholds.set(name, level);
    }

    @Override
    public boolean isEnabled(Level level) {
        return Thresholds.allow(name, level);
    }

    private static String textOf(Object value) {
        if (value instanceof Supplier<?> supplier) return textOf(supplier.get());
        if (value instanceof Message message) return message.getFormattedMessage();
        String listed = Arrays.deepToString(new Object[] {value});
        return listed.substring(1, listed.length() - 1);
    }

    @Override
    public void log(Level level, Object message, Throwable thrown) {
        if (isEnabled(level)) LogLine.write(level, name, textOf(message), thrown);
    }

    @Override
    public void log(Level level, String pattern, Object... values) {
        if (!isEnabled(level)) return;
        Object[] given = values == null ? new Object[0] : values;
        String[] pieces = String.valueOf(pattern).split("\\{\\}", -1);
        StringBuilder text = new StringBuilder(pieces[0]);
        for (int at = 1; at < pieces.length; at++) text.append(at <= given.length ? textOf(given[at - 1]) : "{}").append(pieces[at]);
        Object leftOver = given.length >= pieces.length ? given[given.length - 1] : null;
        LogLine.write(level, name, text, leftOver instanceof Throwable thrown ? thrown : null);
    }

    @Override
    public void printf(Level level, String format, Object... values) {
        if (isEnabled(level)) LogLine.write(level, name, String.format(format, values), null);
    }
}
