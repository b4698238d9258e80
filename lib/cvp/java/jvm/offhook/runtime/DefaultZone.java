package offhook.runtime;

import java.time.ZoneId;
import java.util.TimeZone;

/** The JVM has one default time zone, so components of applications in different zones take turns. */
final class DefaultZone {
    /** A component that never ends must not hold up the others for long. */
    private static final long LONGEST_WAIT_MS = 2000;

    private static String current;
    private static int running;

    private DefaultZone() {}

    static synchronized void enter(String zone) throws InterruptedException {
        long until = System.currentTimeMillis() + LONGEST_WAIT_MS;
        for (long left = LONGEST_WAIT_MS; running > 0 && !zone.equals(current) && left > 0; ) {
            DefaultZone.class.wait(left);
            left = until - System.currentTimeMillis();
        }
        if (!zone.equals(current)) TimeZone.setDefault(TimeZone.getTimeZone(ZoneId.of(zone)));
        current = zone;
        running++;
    }

    static synchronized void leave() {
        if (--running == 0) DefaultZone.class.notifyAll();
    }
}
