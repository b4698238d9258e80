package org.apache.logging.log4j;

import org.apache.logging.log4j.message.Message;
import org.apache.logging.log4j.util.Supplier;

/**
 * The usual API of log4j 2, for an application that has no jar of it. A compiled class names the exact overload that it
 * calls, so each has to be here.
 */
public interface Logger {
    String getName();

    Level getLevel();

    boolean isEnabled(Level level);

    /** Each {@code {}} in the pattern takes a value. A last value that is left over may be an exception. */
    void log(Level level, String pattern, Object... values);

    void log(Level level, Object message, Throwable thrown);

    void printf(Level level, String format, Object... values);

    default void catching(Throwable thrown) { error("Catching", thrown); }
    default <Thrown extends Throwable> Thrown throwing(Thrown thrown) { error("Throwing", thrown); return thrown; }
    default void entry() { trace("Enter"); }
    default void exit() { traceExit(); }
    default void traceExit() { trace("Exit"); }
    default <Result> Result traceExit(Result result) { trace("Exit with({})", result); return result; }

    default void log(Level level, Object message) { log(level, message, null); }
    default void log(Level level, String message) { log(level, (Object) message, null); }
    default void log(Level level, String message, Throwable thrown) { log(level, (Object) message, thrown); }
    default void log(Level level, CharSequence message) { log(level, (Object) message, null); }
    default void log(Level level, CharSequence message, Throwable thrown) { log(level, (Object) message, thrown); }
    default void log(Level level, Message message) { log(level, (Object) message, null); }
    default void log(Level level, Message message, Throwable thrown) { log(level, (Object) message, thrown); }
    default void log(Level level, Supplier<?> message) { log(level, (Object) message, null); }
    default void log(Level level, Supplier<?> message, Throwable thrown) { log(level, (Object) message, thrown); }
    default void log(Level level, String pattern, Supplier<?>... values) { log(level, pattern, (Object[]) values); }
    default void log(Level level, String pattern, Object a) { log(level, pattern, new Object[] {a}); }
    default void log(Level level, String pattern, Object a, Object b) { log(level, pattern, new Object[] {a, b}); }
    default void log(Level level, String pattern, Object a, Object b, Object c) { log(level, pattern, new Object[] {a, b, c}); }
    default void log(Level level, String pattern, Object a, Object b, Object c, Object d) { log(level, pattern, new Object[] {a, b, c, d}); }
    default void log(Level level, String pattern, Object a, Object b, Object c, Object d, Object e) { log(level, pattern, new Object[] {a, b, c, d, e}); }
    default void log(Level level, String pattern, Object a, Object b, Object c, Object d, Object e, Object f) { log(level, pattern, new Object[] {a, b, c, d, e, f}); }
    default void log(Level level, String pattern, Object a, Object b, Object c, Object d, Object e, Object f, Object g) { log(level, pattern, new Object[] {a, b, c, d, e, f, g}); }
    default void log(Level level, String pattern, Object a, Object b, Object c, Object d, Object e, Object f, Object g, Object h) { log(level, pattern, new Object[] {a, b, c, d, e, f, g, h}); }
    default void log(Level level, String pattern, Object a, Object b, Object c, Object d, Object e, Object f, Object g, Object h, Object i) { log(level, pattern, new Object[] {a, b, c, d, e, f, g, h, i}); }
    default void log(Level level, String pattern, Object a, Object b, Object c, Object d, Object e, Object f, Object g, Object h, Object i, Object j) { log(level, pattern, new Object[] {a, b, c, d, e, f, g, h, i, j}); }

    default boolean isTraceEnabled() { return isEnabled(Level.TRACE); }
    default void trace(String pattern, Object... values) { log(Level.TRACE, pattern, values); }
    default void trace(Object message, Throwable thrown) { log(Level.TRACE, message, thrown); }
    default void trace(Object message) { log(Level.TRACE, message, null); }
    default void trace(String message) { log(Level.TRACE, (Object) message, null); }
    default void trace(String message, Throwable thrown) { log(Level.TRACE, (Object) message, thrown); }
    default void trace(CharSequence message) { log(Level.TRACE, (Object) message, null); }
    default void trace(CharSequence message, Throwable thrown) { log(Level.TRACE, (Object) message, thrown); }
    default void trace(Message message) { log(Level.TRACE, (Object) message, null); }
    default void trace(Message message, Throwable thrown) { log(Level.TRACE, (Object) message, thrown); }
    default void trace(Supplier<?> message) { log(Level.TRACE, (Object) message, null); }
    default void trace(Supplier<?> message, Throwable thrown) { log(Level.TRACE, (Object) message, thrown); }
    default void trace(String pattern, Supplier<?>... values) { log(Level.TRACE, pattern, (Object[]) values); }
    default void trace(String pattern, Object a) { log(Level.TRACE, pattern, new Object[] {a}); }
    default void trace(String pattern, Object a, Object b) { log(Level.TRACE, pattern, new Object[] {a, b}); }
    default void trace(String pattern, Object a, Object b, Object c) { log(Level.TRACE, pattern, new Object[] {a, b, c}); }
    default void trace(String pattern, Object a, Object b, Object c, Object d) { log(Level.TRACE, pattern, new Object[] {a, b, c, d}); }
    default void trace(String pattern, Object a, Object b, Object c, Object d, Object e) { log(Level.TRACE, pattern, new Object[] {a, b, c, d, e}); }
    default void trace(String pattern, Object a, Object b, Object c, Object d, Object e, Object f) { log(Level.TRACE, pattern, new Object[] {a, b, c, d, e, f}); }
    default void trace(String pattern, Object a, Object b, Object c, Object d, Object e, Object f, Object g) { log(Level.TRACE, pattern, new Object[] {a, b, c, d, e, f, g}); }
    default void trace(String pattern, Object a, Object b, Object c, Object d, Object e, Object f, Object g, Object h) { log(Level.TRACE, pattern, new Object[] {a, b, c, d, e, f, g, h}); }
    default void trace(String pattern, Object a, Object b, Object c, Object d, Object e, Object f, Object g, Object h, Object i) { log(Level.TRACE, pattern, new Object[] {a, b, c, d, e, f, g, h, i}); }
    default void trace(String pattern, Object a, Object b, Object c, Object d, Object e, Object f, Object g, Object h, Object i, Object j) { log(Level.TRACE, pattern, new Object[] {a, b, c, d, e, f, g, h, i, j}); }
    default void trace(Marker marker, String message) { trace(message); }
    default void trace(Marker marker, String message, Throwable thrown) { trace(message, thrown); }
    default void trace(Marker marker, String pattern, Object... values) { trace(pattern, values); }
    default void trace(Marker marker, String pattern, Object a) { trace(pattern, a); }
    default void trace(Marker marker, String pattern, Object a, Object b) { trace(pattern, a, b); }

    default boolean isDebugEnabled() { return isEnabled(Level.DEBUG); }
    default void debug(String pattern, Object... values) { log(Level.DEBUG, pattern, values); }
    default void debug(Object message, Throwable thrown) { log(Level.DEBUG, message, thrown); }
    default void debug(Object message) { log(Level.DEBUG, message, null); }
    default void debug(String message) { log(Level.DEBUG, (Object) message, null); }
    default void debug(String message, Throwable thrown) { log(Level.DEBUG, (Object) message, thrown); }
    default void debug(CharSequence message) { log(Level.DEBUG, (Object) message, null); }
    default void debug(CharSequence message, Throwable thrown) { log(Level.DEBUG, (Object) message, thrown); }
    default void debug(Message message) { log(Level.DEBUG, (Object) message, null); }
    default void debug(Message message, Throwable thrown) { log(Level.DEBUG, (Object) message, thrown); }
    default void debug(Supplier<?> message) { log(Level.DEBUG, (Object) message, null); }
    default void debug(Supplier<?> message, Throwable thrown) { log(Level.DEBUG, (Object) message, thrown); }
    default void debug(String pattern, Supplier<?>... values) { log(Level.DEBUG, pattern, (Object[]) values); }
    default void debug(String pattern, Object a) { log(Level.DEBUG, pattern, new Object[] {a}); }
    default void debug(String pattern, Object a, Object b) { log(Level.DEBUG, pattern, new Object[] {a, b}); }
    default void debug(String pattern, Object a, Object b, Object c) { log(Level.DEBUG, pattern, new Object[] {a, b, c}); }
    default void debug(String pattern, Object a, Object b, Object c, Object d) { log(Level.DEBUG, pattern, new Object[] {a, b, c, d}); }
    default void debug(String pattern, Object a, Object b, Object c, Object d, Object e) { log(Level.DEBUG, pattern, new Object[] {a, b, c, d, e}); }
    default void debug(String pattern, Object a, Object b, Object c, Object d, Object e, Object f) { log(Level.DEBUG, pattern, new Object[] {a, b, c, d, e, f}); }
    default void debug(String pattern, Object a, Object b, Object c, Object d, Object e, Object f, Object g) { log(Level.DEBUG, pattern, new Object[] {a, b, c, d, e, f, g}); }
    default void debug(String pattern, Object a, Object b, Object c, Object d, Object e, Object f, Object g, Object h) { log(Level.DEBUG, pattern, new Object[] {a, b, c, d, e, f, g, h}); }
    default void debug(String pattern, Object a, Object b, Object c, Object d, Object e, Object f, Object g, Object h, Object i) { log(Level.DEBUG, pattern, new Object[] {a, b, c, d, e, f, g, h, i}); }
    default void debug(String pattern, Object a, Object b, Object c, Object d, Object e, Object f, Object g, Object h, Object i, Object j) { log(Level.DEBUG, pattern, new Object[] {a, b, c, d, e, f, g, h, i, j}); }
    default void debug(Marker marker, String message) { debug(message); }
    default void debug(Marker marker, String message, Throwable thrown) { debug(message, thrown); }
    default void debug(Marker marker, String pattern, Object... values) { debug(pattern, values); }
    default void debug(Marker marker, String pattern, Object a) { debug(pattern, a); }
    default void debug(Marker marker, String pattern, Object a, Object b) { debug(pattern, a, b); }

    default boolean isInfoEnabled() { return isEnabled(Level.INFO); }
    default void info(String pattern, Object... values) { log(Level.INFO, pattern, values); }
    default void info(Object message, Throwable thrown) { log(Level.INFO, message, thrown); }
    default void info(Object message) { log(Level.INFO, message, null); }
    default void info(String message) { log(Level.INFO, (Object) message, null); }
    default void info(String message, Throwable thrown) { log(Level.INFO, (Object) message, thrown); }
    default void info(CharSequence message) { log(Level.INFO, (Object) message, null); }
    default void info(CharSequence message, Throwable thrown) { log(Level.INFO, (Object) message, thrown); }
    default void info(Message message) { log(Level.INFO, (Object) message, null); }
    default void info(Message message, Throwable thrown) { log(Level.INFO, (Object) message, thrown); }
    default void info(Supplier<?> message) { log(Level.INFO, (Object) message, null); }
    default void info(Supplier<?> message, Throwable thrown) { log(Level.INFO, (Object) message, thrown); }
    default void info(String pattern, Supplier<?>... values) { log(Level.INFO, pattern, (Object[]) values); }
    default void info(String pattern, Object a) { log(Level.INFO, pattern, new Object[] {a}); }
    default void info(String pattern, Object a, Object b) { log(Level.INFO, pattern, new Object[] {a, b}); }
    default void info(String pattern, Object a, Object b, Object c) { log(Level.INFO, pattern, new Object[] {a, b, c}); }
    default void info(String pattern, Object a, Object b, Object c, Object d) { log(Level.INFO, pattern, new Object[] {a, b, c, d}); }
    default void info(String pattern, Object a, Object b, Object c, Object d, Object e) { log(Level.INFO, pattern, new Object[] {a, b, c, d, e}); }
    default void info(String pattern, Object a, Object b, Object c, Object d, Object e, Object f) { log(Level.INFO, pattern, new Object[] {a, b, c, d, e, f}); }
    default void info(String pattern, Object a, Object b, Object c, Object d, Object e, Object f, Object g) { log(Level.INFO, pattern, new Object[] {a, b, c, d, e, f, g}); }
    default void info(String pattern, Object a, Object b, Object c, Object d, Object e, Object f, Object g, Object h) { log(Level.INFO, pattern, new Object[] {a, b, c, d, e, f, g, h}); }
    default void info(String pattern, Object a, Object b, Object c, Object d, Object e, Object f, Object g, Object h, Object i) { log(Level.INFO, pattern, new Object[] {a, b, c, d, e, f, g, h, i}); }
    default void info(String pattern, Object a, Object b, Object c, Object d, Object e, Object f, Object g, Object h, Object i, Object j) { log(Level.INFO, pattern, new Object[] {a, b, c, d, e, f, g, h, i, j}); }
    default void info(Marker marker, String message) { info(message); }
    default void info(Marker marker, String message, Throwable thrown) { info(message, thrown); }
    default void info(Marker marker, String pattern, Object... values) { info(pattern, values); }
    default void info(Marker marker, String pattern, Object a) { info(pattern, a); }
    default void info(Marker marker, String pattern, Object a, Object b) { info(pattern, a, b); }

    default boolean isWarnEnabled() { return isEnabled(Level.WARN); }
    default void warn(String pattern, Object... values) { log(Level.WARN, pattern, values); }
    default void warn(Object message, Throwable thrown) { log(Level.WARN, message, thrown); }
    default void warn(Object message) { log(Level.WARN, message, null); }
    default void warn(String message) { log(Level.WARN, (Object) message, null); }
    default void warn(String message, Throwable thrown) { log(Level.WARN, (Object) message, thrown); }
    default void warn(CharSequence message) { log(Level.WARN, (Object) message, null); }
    default void warn(CharSequence message, Throwable thrown) { log(Level.WARN, (Object) message, thrown); }
    default void warn(Message message) { log(Level.WARN, (Object) message, null); }
    default void warn(Message message, Throwable thrown) { log(Level.WARN, (Object) message, thrown); }
    default void warn(Supplier<?> message) { log(Level.WARN, (Object) message, null); }
    default void warn(Supplier<?> message, Throwable thrown) { log(Level.WARN, (Object) message, thrown); }
    default void warn(String pattern, Supplier<?>... values) { log(Level.WARN, pattern, (Object[]) values); }
    default void warn(String pattern, Object a) { log(Level.WARN, pattern, new Object[] {a}); }
    default void warn(String pattern, Object a, Object b) { log(Level.WARN, pattern, new Object[] {a, b}); }
    default void warn(String pattern, Object a, Object b, Object c) { log(Level.WARN, pattern, new Object[] {a, b, c}); }
    default void warn(String pattern, Object a, Object b, Object c, Object d) { log(Level.WARN, pattern, new Object[] {a, b, c, d}); }
    default void warn(String pattern, Object a, Object b, Object c, Object d, Object e) { log(Level.WARN, pattern, new Object[] {a, b, c, d, e}); }
    default void warn(String pattern, Object a, Object b, Object c, Object d, Object e, Object f) { log(Level.WARN, pattern, new Object[] {a, b, c, d, e, f}); }
    default void warn(String pattern, Object a, Object b, Object c, Object d, Object e, Object f, Object g) { log(Level.WARN, pattern, new Object[] {a, b, c, d, e, f, g}); }
    default void warn(String pattern, Object a, Object b, Object c, Object d, Object e, Object f, Object g, Object h) { log(Level.WARN, pattern, new Object[] {a, b, c, d, e, f, g, h}); }
    default void warn(String pattern, Object a, Object b, Object c, Object d, Object e, Object f, Object g, Object h, Object i) { log(Level.WARN, pattern, new Object[] {a, b, c, d, e, f, g, h, i}); }
    default void warn(String pattern, Object a, Object b, Object c, Object d, Object e, Object f, Object g, Object h, Object i, Object j) { log(Level.WARN, pattern, new Object[] {a, b, c, d, e, f, g, h, i, j}); }
    default void warn(Marker marker, String message) { warn(message); }
    default void warn(Marker marker, String message, Throwable thrown) { warn(message, thrown); }
    default void warn(Marker marker, String pattern, Object... values) { warn(pattern, values); }
    default void warn(Marker marker, String pattern, Object a) { warn(pattern, a); }
    default void warn(Marker marker, String pattern, Object a, Object b) { warn(pattern, a, b); }

    default boolean isErrorEnabled() { return isEnabled(Level.ERROR); }
    default void error(String pattern, Object... values) { log(Level.ERROR, pattern, values); }
    default void error(Object message, Throwable thrown) { log(Level.ERROR, message, thrown); }
    default void error(Object message) { log(Level.ERROR, message, null); }
    default void error(String message) { log(Level.ERROR, (Object) message, null); }
    default void error(String message, Throwable thrown) { log(Level.ERROR, (Object) message, thrown); }
    default void error(CharSequence message) { log(Level.ERROR, (Object) message, null); }
    default void error(CharSequence message, Throwable thrown) { log(Level.ERROR, (Object) message, thrown); }
    default void error(Message message) { log(Level.ERROR, (Object) message, null); }
    default void error(Message message, Throwable thrown) { log(Level.ERROR, (Object) message, thrown); }
    default void error(Supplier<?> message) { log(Level.ERROR, (Object) message, null); }
    default void error(Supplier<?> message, Throwable thrown) { log(Level.ERROR, (Object) message, thrown); }
    default void error(String pattern, Supplier<?>... values) { log(Level.ERROR, pattern, (Object[]) values); }
    default void error(String pattern, Object a) { log(Level.ERROR, pattern, new Object[] {a}); }
    default void error(String pattern, Object a, Object b) { log(Level.ERROR, pattern, new Object[] {a, b}); }
    default void error(String pattern, Object a, Object b, Object c) { log(Level.ERROR, pattern, new Object[] {a, b, c}); }
    default void error(String pattern, Object a, Object b, Object c, Object d) { log(Level.ERROR, pattern, new Object[] {a, b, c, d}); }
    default void error(String pattern, Object a, Object b, Object c, Object d, Object e) { log(Level.ERROR, pattern, new Object[] {a, b, c, d, e}); }
    default void error(String pattern, Object a, Object b, Object c, Object d, Object e, Object f) { log(Level.ERROR, pattern, new Object[] {a, b, c, d, e, f}); }
    default void error(String pattern, Object a, Object b, Object c, Object d, Object e, Object f, Object g) { log(Level.ERROR, pattern, new Object[] {a, b, c, d, e, f, g}); }
    default void error(String pattern, Object a, Object b, Object c, Object d, Object e, Object f, Object g, Object h) { log(Level.ERROR, pattern, new Object[] {a, b, c, d, e, f, g, h}); }
    default void error(String pattern, Object a, Object b, Object c, Object d, Object e, Object f, Object g, Object h, Object i) { log(Level.ERROR, pattern, new Object[] {a, b, c, d, e, f, g, h, i}); }
    default void error(String pattern, Object a, Object b, Object c, Object d, Object e, Object f, Object g, Object h, Object i, Object j) { log(Level.ERROR, pattern, new Object[] {a, b, c, d, e, f, g, h, i, j}); }
    default void error(Marker marker, String message) { error(message); }
    default void error(Marker marker, String message, Throwable thrown) { error(message, thrown); }
    default void error(Marker marker, String pattern, Object... values) { error(pattern, values); }
    default void error(Marker marker, String pattern, Object a) { error(pattern, a); }
    default void error(Marker marker, String pattern, Object a, Object b) { error(pattern, a, b); }

    default boolean isFatalEnabled() { return isEnabled(Level.FATAL); }
    default void fatal(String pattern, Object... values) { log(Level.FATAL, pattern, values); }
    default void fatal(Object message, Throwable thrown) { log(Level.FATAL, message, thrown); }
    default void fatal(Object message) { log(Level.FATAL, message, null); }
    default void fatal(String message) { log(Level.FATAL, (Object) message, null); }
    default void fatal(String message, Throwable thrown) { log(Level.FATAL, (Object) message, thrown); }
    default void fatal(CharSequence message) { log(Level.FATAL, (Object) message, null); }
    default void fatal(CharSequence message, Throwable thrown) { log(Level.FATAL, (Object) message, thrown); }
    default void fatal(Message message) { log(Level.FATAL, (Object) message, null); }
    default void fatal(Message message, Throwable thrown) { log(Level.FATAL, (Object) message, thrown); }
    default void fatal(Supplier<?> message) { log(Level.FATAL, (Object) message, null); }
    default void fatal(Supplier<?> message, Throwable thrown) { log(Level.FATAL, (Object) message, thrown); }
    default void fatal(String pattern, Supplier<?>... values) { log(Level.FATAL, pattern, (Object[]) values); }
    default void fatal(String pattern, Object a) { log(Level.FATAL, pattern, new Object[] {a}); }
    default void fatal(String pattern, Object a, Object b) { log(Level.FATAL, pattern, new Object[] {a, b}); }
    default void fatal(String pattern, Object a, Object b, Object c) { log(Level.FATAL, pattern, new Object[] {a, b, c}); }
    default void fatal(String pattern, Object a, Object b, Object c, Object d) { log(Level.FATAL, pattern, new Object[] {a, b, c, d}); }
    default void fatal(String pattern, Object a, Object b, Object c, Object d, Object e) { log(Level.FATAL, pattern, new Object[] {a, b, c, d, e}); }
    default void fatal(String pattern, Object a, Object b, Object c, Object d, Object e, Object f) { log(Level.FATAL, pattern, new Object[] {a, b, c, d, e, f}); }
    default void fatal(String pattern, Object a, Object b, Object c, Object d, Object e, Object f, Object g) { log(Level.FATAL, pattern, new Object[] {a, b, c, d, e, f, g}); }
    default void fatal(String pattern, Object a, Object b, Object c, Object d, Object e, Object f, Object g, Object h) { log(Level.FATAL, pattern, new Object[] {a, b, c, d, e, f, g, h}); }
    default void fatal(String pattern, Object a, Object b, Object c, Object d, Object e, Object f, Object g, Object h, Object i) { log(Level.FATAL, pattern, new Object[] {a, b, c, d, e, f, g, h, i}); }
    default void fatal(String pattern, Object a, Object b, Object c, Object d, Object e, Object f, Object g, Object h, Object i, Object j) { log(Level.FATAL, pattern, new Object[] {a, b, c, d, e, f, g, h, i, j}); }
    default void fatal(Marker marker, String message) { fatal(message); }
    default void fatal(Marker marker, String message, Throwable thrown) { fatal(message, thrown); }
    default void fatal(Marker marker, String pattern, Object... values) { fatal(pattern, values); }
    default void fatal(Marker marker, String pattern, Object a) { fatal(pattern, a); }
    default void fatal(Marker marker, String pattern, Object a, Object b) { fatal(pattern, a, b); }
}
