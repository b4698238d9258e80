package offhook.link;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import offhook.classfile.ClassFile;
import offhook.runtime.Application;
import offhook.runtime.ApplicationLoader;

/** The class files that an application can see, read without loading them. Names have slashes. */
final class ClassPath {
    /** What the first entry of the class path is called, if sources were compiled into it. */
    private static final String COMPILED = "000-compiled";

    final ApplicationLoader loader;

    /** The jar or folder that each of the application's classes comes from. */
    private final Map<String, File> entries = new LinkedHashMap<>();
    private final Map<String, ClassFile> read = new HashMap<>();
    private final Map<File, Boolean> forCvp = new HashMap<>();

    ClassPath(Application application) throws IOException {
        loader = (ApplicationLoader) application.loader;
        File[] files = application.code.resolve("classpath").toFile().listFiles();
        Arrays.sort(files);
        for (File entry : files) {
            for (String path : pathsIn(entry)) {
                if (!path.endsWith(".class") || isOfJdk(path)) continue;
                entries.putIfAbsent(path.substring(0, path.length() - ".class".length()), entry);
            }
        }
    }

    /** Old jars hold copies of the JDK's XML classes, which never load. */
    private static boolean isOfJdk(String path) {
        return path.matches("(javax|org/w3c|org/xml|com/sun)/.*") && ClassLoader.getPlatformClassLoader().getResource(path) != null;
    }

    private static List<String> pathsIn(File entry) throws IOException {
        if (entry.isFile()) {
            try (ZipFile jar = new ZipFile(entry)) {
                return jar.stream().map(ZipEntry::getName).toList();
            }
        }
        try (Stream<Path> paths = Files.walk(entry.toPath())) {
            return paths.map(path -> entry.toPath().relativize(path).toString().replace('\\', '/')).sorted().toList();
        }
    }

    /** Null if the class is absent or damaged, or if its source does not compile. */
    ClassFile read(String name) {
        if (read.containsKey(name)) return read.get(name);
        ClassFile file = null;
        URL place = has(name) ? loader.findResource(name + ".class") : loader.getParent().getResource(name + ".class");
        try (InputStream in = place == null || isWithheld(name) ? null : place.openStream()) {
            if (in != null) file = new ClassFile(in.readAllBytes());
            if (file != null) file.members();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        } catch (RuntimeException damaged) {
            file = null;
        }
        read.put(name, file);
        return file;
    }

    boolean isWithheld(String name) {
        return loader.whyWithheld(name.replace('/', '.')) != null;
    }

    /** Whether the application brings a file for the class. */
    boolean has(String name) {
        return entries.containsKey(name);
    }

    /** Whether the class is the application's, or of a library that is not known and so may be its team's. */
    boolean isOwn(String name) {
        return has(name) && (entries.get(name).isDirectory() || Libraries.of(name) == null);
    }

    List<String> ownClasses() {
        return entries.keySet().stream().filter(this::isOwn).toList();
    }

    boolean hasPackageOf(String name) {
        String folder = name.substring(0, name.lastIndexOf('/') + 1);
        return entries.keySet().stream().anyMatch(other -> other.startsWith(folder) && other.indexOf('/', folder.length()) < 0);
    }

    boolean isFromSource(String name) {
        return has(name) && entries.get(name).getName().equals(COMPILED);
    }

    /** A jar that never names the CVP API is a library, and a library may refer to others that it can do without. */
    boolean isInLibrary(String name) {
        File entry = entries.get(name);
        return entry != null && entry.isFile() && !forCvp.computeIfAbsent(entry, this::namesApi);
    }

    private boolean namesApi(File entry) {
        for (Map.Entry<String, File> one : entries.entrySet()) {
            ClassFile file = one.getValue() == entry ? read(one.getKey()) : null;
            for (int index = 1; file != null && index < file.constantCount(); index++) {
                if (file.tag(index) == ClassFile.CLASS && isApi(file.named(index))) return true;
            }
        }
        return false;
    }

    boolean isApi(String name) {
        return !has(name) && name.matches("com/(audium/(server|core|logger|sayitsmart)|cisco/cvp/vxml)/.*");
    }

    /** The class, its superclasses and then their interfaces. Those that are absent are listed too. */
    Set<String> lineage(String name) {
        Set<String> lineage = new LinkedHashSet<>();
        for (String next = name; next != null && lineage.add(next); ) {
            next = read(next) == null || read(next).supertypes().isEmpty() ? null : read(next).supertypes().get(0);
        }
        List<String> waiting = new ArrayList<>(lineage);
        for (int index = 0; index < waiting.size(); index++) {
            ClassFile file = read(waiting.get(index));
            if (file != null) for (String parent : file.supertypes()) if (lineage.add(parent)) waiting.add(parent);
        }
        return lineage;
    }

    /** A member, with the class that declares it. */
    record Resolved(ClassFile owner, ClassFile.Declared member) {}

    /** As the JVM resolves a reference. Null if no class of the lineage has the member. */
    Resolved resolve(String owner, String name, String descriptor) {
        for (String type : name.startsWith("<") ? Set.of(owner) : lineage(owner)) {
            if (read(type) == null) continue;
            for (ClassFile.Declared member : read(type).members()) {
                if (member.name().equals(name) && member.descriptor().equals(descriptor)) return new Resolved(read(type), member);
            }
        }
        return null;
    }
}
