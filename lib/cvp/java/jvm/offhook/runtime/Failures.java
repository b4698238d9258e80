package offhook.runtime;

import com.audium.core.vfc.VException;
import com.audium.server.AudiumException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** An exception as the engine's handlers and error log need it. */
public final class Failures {
    private static final int LONGEST_STACK = 8000;
    private static final int LONGEST_MESSAGE = 2000;

    private Failures() {}

    public static Map<String, Object> describe(Throwable thrown) {
        if (thrown instanceof InvocationTargetException wrapper) return describe(wrapper.getCause());
        List<Object> ancestors = new ArrayList<>();
        for (Class<?> type = thrown.getClass(); type != Object.class; type = type.getSuperclass()) {
            // CVP's exceptions are checked ones, so a handler of RuntimeException does not take them there.
            if (type != RuntimeException.class || !(thrown instanceof AudiumException || thrown instanceof VException)) ancestors.add(type.getName());
        }
        StringWriter stack = new StringWriter();
        thrown.printStackTrace(new PrintWriter(stack));
        return Json.of(
                "name", thrown.getClass().getName(),
                "ancestors", ancestors,
                "message", cut(messageOf(thrown), LONGEST_MESSAGE),
                "stack", cut(stack.toString().stripTrailing(), LONGEST_STACK));
    }

    private static String messageOf(Throwable thrown) {
        if (thrown instanceof ExceptionInInitializerError && thrown.getCause() != null) {
            return "a static initializer threw " + thrown.getCause();
        }
        // The message of a linkage error is a bare class or member name.
        return thrown.getMessage() == null || thrown instanceof Error ? thrown.toString() : thrown.getMessage();
    }

    private static String cut(String text, int length) {
        return text.length() <= length ? text : text.substring(0, length) + "...";
    }
}
