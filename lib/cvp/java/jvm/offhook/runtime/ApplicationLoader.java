package offhook.runtime;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Arrays;

/** Loads an application's classes from the jars and folders of its class path, in the order of their names. */
final class ApplicationLoader extends URLClassLoader {
    static {
        registerAsParallelCapable();
    }

    ApplicationLoader(Path classPath) throws IOException {
        super(entriesOf(classPath), ApplicationLoader.class.getClassLoader());
    }

    private static URL[] entriesOf(Path classPath) throws IOException {
        File[] files = classPath.toFile().listFiles();
        if (files == null) return new URL[0];
        Arrays.sort(files);
        URL[] entries = new URL[files.length];
        for (int index = 0; index < files.length; index++) entries[index] = files[index].toURI().toURL();
        return entries;
    }
}
