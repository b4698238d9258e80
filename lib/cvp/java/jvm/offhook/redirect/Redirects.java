package offhook.redirect;

import java.util.Map;
import offhook.classfile.ClassFile.Member;

/** Which calls into the JDK are sent elsewhere. The method that takes each has the same parameters, after any receiver. */
final class Redirects {
    private static final String PATHS = "offhook/redirect/Opening";
    private static final String CLOCK = "offhook/redirect/CallClock";
    private static final String PROCESS = "offhook/redirect/SharedProcess";

    /** Constructors whose first parameter is a path, and what takes them. */
    private static final Map<String, String> OPENERS = Map.of(
            "java/io/File", "file",
            "java/io/FileInputStream", "input",
            "java/io/FileOutputStream", "output",
            "java/io/FileReader", "reader",
            "java/io/FileWriter", "writer",
            "java/io/RandomAccessFile", "randomAccess",
            "java/io/PrintWriter", "printWriter",
            "java/io/PrintStream", "printStream",
            "java/util/logging/FileHandler", "logHandler");

    private Redirects() {}

    /** A quick test that spares most references a closer look. */
    static boolean concerns(String owner) {
        return owner.startsWith("java") && (OPENERS.containsKey(owner) || owner.startsWith("java/time/") || switch (owner) {
            case "java/lang/System", "java/lang/Runtime", "java/util/Date", "java/util/Calendar", "java/util/GregorianCalendar",
                    "java/nio/file/Paths", "java/nio/file/Path", "javax/xml/parsers/DocumentBuilder" -> true;
            default -> false;
        });
    }

    /** The static method to call in place of this one, or null. */
    static Member of(Member call) {
        String descriptor = call.descriptor();
        boolean takesPath = descriptor.startsWith("(Ljava/lang/String;");
        if (call.name().equals("<init>")) {
            String making = descriptor.substring(0, descriptor.length() - 1) + "L" + call.owner() + ";";
            if (OPENERS.containsKey(call.owner())) {
                boolean ofChild = descriptor.equals("(Ljava/io/File;Ljava/lang/String;)V") && call.owner().equals("java/io/File");
                return takesPath || ofChild ? new Member(PATHS, OPENERS.get(call.owner()), making) : null;
            }
            if (call.owner().equals("java/util/Date")) return descriptor.equals("()V") ? new Member(CLOCK, "date", making) : null;
            boolean ofNow = call.owner().equals("java/util/GregorianCalendar") && !descriptor.startsWith("(I");
            return ofNow ? new Member(CLOCK, "gregorian", making) : null;
        }
        String onReceiver = "(L" + call.owner() + ";" + descriptor.substring(1);
        return switch (call.owner() + "." + call.name()) {
            case "java/nio/file/Paths.get", "java/nio/file/Path.of" -> takesPath ? new Member(PATHS, "path", descriptor) : null;
            case "javax/xml/parsers/DocumentBuilder.parse" -> takesPath ? new Member(PATHS, "parse", onReceiver) : null;
            case "java/lang/System.exit", "java/lang/System.getenv" -> new Member(PROCESS, call.name(), descriptor);
            case "java/lang/Runtime.exit", "java/lang/Runtime.halt" -> new Member(PROCESS, call.name(), onReceiver);
            case "java/lang/System.currentTimeMillis" -> new Member(CLOCK, "millis", descriptor);
            case "java/util/Calendar.getInstance", "java/util/GregorianCalendar.getInstance" -> new Member(CLOCK, "calendar", descriptor);
            case "java/time/Clock.system", "java/time/Clock.systemUTC", "java/time/Clock.systemDefaultZone" ->
                new Member(CLOCK, call.name(), descriptor);
            case "java/time/Instant.now", "java/time/LocalDate.now", "java/time/LocalTime.now", "java/time/LocalDateTime.now",
                    "java/time/ZonedDateTime.now", "java/time/OffsetDateTime.now", "java/time/OffsetTime.now", "java/time/Year.now",
                    "java/time/YearMonth.now", "java/time/MonthDay.now" ->
                descriptor.startsWith("(Ljava/time/Clock;") ? null : new Member(CLOCK, "now" + call.owner().substring(10), descriptor);
            default -> null;
        };
    }
}
