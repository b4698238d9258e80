package offhook.logging;

/** Writes a log4j event to standard output, where it is masked on its way to the function's log. */
public final class LogLine {
    private LogLine() {}

    public static void write(Object level, String logger, Object message, Throwable thrown) {
        System.out.println(level + " " + (logger == null || logger.isEmpty() ? "root" : logger) + " - " + message);
        if (thrown != null) thrown.printStackTrace(System.out);
    }
}
