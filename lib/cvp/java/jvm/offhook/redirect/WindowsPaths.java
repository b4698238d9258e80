package offhook.redirect;

import java.io.File;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import offhook.runtime.ServerFolders;

/** Finds here the files that code names as it would on a CVP server, which runs Windows. */
public final class WindowsPaths {
    private static final String SERVER = ServerFolders.SERVER.toString();
    private static final String DRIVES = "common/drives/";
    private static final Pattern ABSOLUTE = Pattern.compile("(?s)[A-Za-z]:([\\\\/].*)?|\\\\\\\\[\\w.-]{2,}\\\\.*");
    /** The second and third are the server's folder in older releases and in Call Studio's debugger. */
    private static final Pattern ON_SERVER =
            Pattern.compile("(?i)/(?:VXMLServer|CallServices|AUDIUM_HOME)/(applications|common)(/.*)?$");

    private WindowsPaths() {}

    /** Whether a text begins with a drive and a folder, or with a share. */
    public static boolean isAbsolute(String text) {
        return text.length() > 2 && ABSOLUTE.matcher(text).matches();
    }

    /** Where an absolute Windows path lies within the server's folder, with slashes. */
    public static String placeOnServer(String path) {
        String slashed = path.replaceAll("[\\\\/]+", "/");
        Matcher own = ON_SERVER.matcher(slashed);
        if (own.find()) return own.group(1).toLowerCase(java.util.Locale.ROOT) + (own.group(2) == null ? "" : own.group(2));
        return DRIVES + (slashed.startsWith("/") ? "UNC" + slashed : Character.toUpperCase(slashed.charAt(0)) + slashed.substring(2));
    }

    /** Any other path than a Windows one, or one within the server's folder, comes back as it is. */
    public static String translate(String path) {
        if (path == null) return null;
        if (path.startsWith(SERVER)) return withCaseOnDisk(path.substring(SERVER.length()));
        if (!ABSOLUTE.matcher(path).matches()) return path.replace('\\', File.separatorChar);
        // On a developer's Windows machine the JDK and the temporary folder have such paths too.
        boolean ofThisMachine = path.startsWith(System.getProperty("java.home")) || path.startsWith(System.getProperty("java.io.tmpdir"));
        return ofThisMachine ? path : withCaseOnDisk(placeOnServer(path));
    }

    /** As {@link #translate}, and makes the folders on the way, since a project cannot supply an empty one. */
    static String forWriting(String path) {
        String translated = translate(path);
        if (translated != null && translated.startsWith(SERVER + File.separator)) new File(translated).getParentFile().mkdirs();
        return translated;
    }

    private static String withCaseOnDisk(String withinServer) {
        File place = new File(SERVER);
        for (String name : withinServer.split("[\\\\/]+")) {
            File next = new File(place, name);
            String[] others = next.exists() ? null : place.list();
            if (others != null) for (String other : others) if (other.equalsIgnoreCase(name)) next = new File(place, other);
            place = next;
        }
        return place.getPath();
    }
}
