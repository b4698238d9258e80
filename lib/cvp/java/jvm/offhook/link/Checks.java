package offhook.link;

import java.io.File;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import offhook.classfile.ClassFile;
import offhook.classfile.ClassFile.Member;
import offhook.link.ClassPath.Resolved;
import offhook.redirect.WindowsPaths;

/** Judges single references. Each method gives null if all is well. */
final class Checks {
    private static final int LAMBDA_RELEASE = 21;
    private static final int MAJOR_VERSION_AT = 6;
    private static final int MAJOR_VERSION_OF_RELEASE_0 = 44;

    private final ClassPath classes;
    private final Map<String, Optional<Finding>> ofClasses = new HashMap<>();

    Checks(ClassPath classes) {
        this.classes = classes;
    }

    Finding ofClass(String name, String in) {
        return ofClasses.computeIfAbsent(name, key -> Optional.ofNullable(judge(name)))
                .map(found -> new Finding(found.kind(), name, found.detail(), in))
                .orElse(null);
    }

    private Finding judge(String name) {
        if (classes.isWithheld(name)) return new Finding("uncompiled", name, null, name);
        if (classes.has(name)) return ofVersion(name);
        if (classes.read(name) != null) return isInternal(name) ? new Finding("internal", name, null, name) : null;
        if (Libraries.of(name) != null) return new Finding("library", name, Libraries.jarOf(name), name);
        if (classes.isApi(name)) return new Finding("api", name, null, name);
        if (name.matches("(java|jdk|sun|com/sun)/.*")) return new Finding("internal", name, null, name);
        return new Finding(classes.hasPackageOf(name) ? "absent" : "library", name, null, name);
    }

    /** A newer JDK on this machine would load what the deployed function cannot. */
    private Finding ofVersion(String name) {
        int release = classes.read(name) == null ? 0 : classes.read(name).u2(MAJOR_VERSION_AT) - MAJOR_VERSION_OF_RELEASE_0;
        String why = "it was compiled for Java " + release + ", and Lambda runs Java " + LAMBDA_RELEASE;
        return release > LAMBDA_RELEASE ? new Finding("unloadable", name, why, name) : null;
    }

    /** Java 8 let any code use the JDK's inner classes. */
    private boolean isInternal(String name) {
        try {
            Class<?> type = Class.forName(name.replace('/', '.'), false, classes.loader);
            return !type.getModule().isExported(type.getPackageName(), classes.loader.getUnnamedModule());
        } catch (ClassNotFoundException | LinkageError unloadable) {
            return false;
        }
    }

    /** The JVM's own verdict on a class, which it loads and verifies but does not initialise. */
    Finding ofLoading(String name) {
        if (classes.isWithheld(name) || ofVersion(name) != null) return ofClass(name, name);
        try {
            Class.forName(name.replace('/', '.'), false, classes.loader).getConstructors();
            return null;
        } catch (ClassNotFoundException | LinkageError failure) {
            String lacked = failure.getCause() instanceof ClassNotFoundException ? failure.getMessage() : null;
            Finding cause = lacked == null ? null : ofClass(lacked, name);
            return cause != null ? cause : new Finding("unloadable", name, failure.toString().lines().findFirst().orElse(""), name);
        }
    }

    Finding ofMember(Member member, Resolved target, boolean isStatic, int tag, String in) {
        // The methods of method handles take any descriptor, and an absent class is reported under its own name.
        if (member.owner().startsWith("java/lang/invoke/")) return null;
        if (classes.lineage(member.owner()).stream().anyMatch(type -> classes.read(type) == null)) return null;
        boolean ofInterface = Modifier.isInterface(classes.read(member.owner()).access());
        boolean fits = target != null
                && Modifier.isStatic(target.member().access()) == isStatic
                && (tag == ClassFile.FIELD || (tag == ClassFile.INTERFACE_METHOD) == ofInterface)
                && (classes.has(target.owner().name()) || (target.member().access() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0);
        if (fits) return null;
        if (!classes.has(member.owner()) && member.owner().startsWith("javax/xml/bind/")) {
            return new Finding("library", Signatures.of(member, isStatic), Libraries.jarOf(member.owner()), in);
        }
        // Code names an inherited member by its own class.
        boolean ofApi = classes.isApi(member.owner())
                || (member.owner().equals(in) && classes.lineage(in).stream().anyMatch(classes::isApi));
        return new Finding(ofApi ? "api" : "member", Signatures.of(member, isStatic), null, in);
    }

    /** A path is worth a warning until the project supplies what it names. */
    Finding ofPath(String text, String in) {
        // A text that is joined to others at run time marks their places with control characters.
        String path = text.split("\\p{Cntrl}", -1)[0];
        if (!WindowsPaths.isAbsolute(path) || new File(WindowsPaths.translate(path)).exists()) return null;
        return new Finding("path", path, WindowsPaths.placeOnServer(path), in);
    }
}
