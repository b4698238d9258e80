package offhook.link;

import java.util.regex.Pattern;

/** Tells the calls by which Java reaches a system outside from those that only handle an address or a date. */
final class Backends {
    private static final Pattern CALLS = Pattern.compile(String.join(
            "|",
            "java/net/URL\\.(openConnection|openStream|getContent)",
            "java/net/InetAddress\\.(getByName|getAllByName|isReachable)",
            "(java/net|javax/net(/ssl)?|java/nio/channels)/\\w*(Socket|SocketFactory|SocketChannel|DatagramChannel|Connection)\\..*",
            "java/net/http/HttpClient\\..*",
            "javax?/sql/\\w*(DriverManager|Driver|Connection|Statement|DataSource|RowSet)\\..*",
            "javax/naming/(\\w+/)?\\w*Context\\..*",
            "java/rmi/(Naming|registry/\\w+)\\..*",
            "java/lang/(Runtime\\.exec|ProcessBuilder\\.start\\w*)"));

    private Backends() {}

    static boolean isReachedBy(String owner, String member) {
        Libraries.Library library = Libraries.of(owner);
        return library != null ? library.backend() : CALLS.matcher(owner + "." + member).matches();
    }
}
