package offhook.runtime;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSigner;
import java.security.CodeSource;
import java.util.Arrays;
import java.util.Map;
import offhook.logging.Log4jClasses;
import offhook.redirect.Patcher;

/** Loads an application's classes from the jars and folders of its class path, in the order of their names. */
public final class ApplicationLoader extends URLClassLoader {
    static {
        registerAsParallelCapable();
    }

    /** The classes whose sources do not compile, each with the reason. An older class file must not run in their place. */
    private final Map<String, Object> withheld;
    private final Log4jClasses log4j;

    ApplicationLoader(Path classPath) throws IOException {
        super(entriesOf(classPath), ApplicationLoader.class.getClassLoader());
        Path list = classPath.resolveSibling("withheld.json");
        withheld = Json.object(Files.exists(list) ? Json.parse(Files.readString(list)) : null);
        log4j = new Log4jClasses(this);
        log4j.redirect(this);
    }

    private static URL[] entriesOf(Path classPath) throws IOException {
        File[] files = classPath.toFile().listFiles();
        if (files == null) return new URL[0];
        Arrays.sort(files);
        URL[] entries = new URL[files.length];
        for (int index = 0; index < files.length; index++) entries[index] = files[index].toURI().toURL();
        return entries;
    }

    /** Null if the class may be loaded. */
    public String whyWithheld(String className) {
        int inner = className.indexOf('$');
        return (String) withheld.get(inner < 0 ? className : className.substring(0, inner));
    }

    /** Offhook's library has stand-ins for log4j, Tomcat's JNDI and parts of Java 8, which give way to the real thing. */
    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        // The parent would look for the classes of sun.misc only in the JDK, which still has that package.
        boolean standIn = log4j.isCopied(name) || name.startsWith("sun.misc.BASE64");
        boolean replaceable = name.startsWith("org.apache.") || name.startsWith("javax.xml.bind.");
        if (!standIn && (!replaceable || findResource(name.replace('.', '/') + ".class") == null)) {
            return super.loadClass(name, resolve);
        }
        synchronized (getClassLoadingLock(name)) {
            Class<?> loaded = findLoadedClass(name);
            if (loaded != null) return loaded;
            return standIn && !log4j.isApplications(name) ? copyOfStandIn(name) : findClass(name);
        }
    }

    private Class<?> copyOfStandIn(String name) throws ClassNotFoundException {
        try (InputStream in = getParent().getResourceAsStream(name.replace('.', '/') + ".class")) {
            if (in == null) return findClass(name);
            byte[] bytes = in.readAllBytes();
            return defineClass(name, bytes, 0, bytes.length);
        } catch (IOException failure) {
            throw new ClassNotFoundException(name, failure);
        }
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        if (whyWithheld(name) != null) throw new ClassNotFoundException(name + ", because " + whyWithheld(name));
        URL file = findResource(name.replace('.', '/') + ".class");
        if (file == null) throw new ClassNotFoundException(name);
        try {
            URLConnection connection = file.openConnection();
            byte[] bytes;
            try (InputStream in = connection.getInputStream()) {
                bytes = Patcher.patch(in.readAllBytes());
            }
            URL entry = connection instanceof JarURLConnection jar ? definePackageOf(name, jar) : folderOf(file);
            return defineClass(name, bytes, 0, bytes.length, new CodeSource(entry, (CodeSigner[]) null));
        } catch (IOException failure) {
            throw new ClassNotFoundException(name, failure);
        }
    }

    private URL folderOf(URL file) {
        for (URL entry : getURLs()) if (file.getPath().startsWith(entry.getPath())) return entry;
        return file;
    }

    /** Libraries read their version from their package, which has it from the jar's manifest. Gives the jar. */
    private URL definePackageOf(String className, JarURLConnection jar) throws IOException {
        String name = className.substring(0, Math.max(0, className.lastIndexOf('.')));
        try {
            if (getDefinedPackage(name) == null && jar.getManifest() != null) definePackage(name, jar.getManifest(), jar.getJarFileURL());
        } catch (IllegalArgumentException definedMeanwhile) {
            // Another thread has loaded a class of the same package.
        }
        return jar.getJarFileURL();
    }
}
