package offhook.link;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.io.Writer;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticListener;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import offhook.runtime.Json;

/** Compiles as many of an application's sources as will compile. compile.ts runs it, with the files of a request and a reply. */
public final class Compiler {
    private final JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    private final List<String> options = new ArrayList<>(List.of(
            "-g", "-proc:none", "-nowarn", "-implicit:none", "-Xmaxerrs", "100000", "-XDshould-stop.ifError=FLOW"));
    private final JavaFileManager files;
    /** The classes that have a source. Their older class files are hidden, so that nothing compiles against one. */
    private final Set<String> claimed = new HashSet<>();
    private final List<Source> failed = new ArrayList<>();
    private final List<Object> failures = new ArrayList<>();

    private Compiler(Map<String, Object> request) throws IOException {
        for (Object option : Json.list(request.get("options"))) options.add((String) option);
        StandardJavaFileManager standard = javac.getStandardFileManager(null, null, null);
        List<Path> classPath = Json.list(request.get("classPath")).stream().map(entry -> Path.of((String) entry)).toList();
        standard.setLocationFromPaths(StandardLocation.CLASS_PATH, classPath);
        standard.setLocationFromPaths(StandardLocation.SOURCE_PATH, List.of());
        standard.setLocationFromPaths(StandardLocation.CLASS_OUTPUT, List.of(Path.of((String) request.get("out"))));
        files = new ForwardingJavaFileManager<>(standard) {
            @Override
            public Iterable<JavaFileObject> list(Location location, String name, Set<JavaFileObject.Kind> kinds, boolean deep)
                    throws IOException {
                if (location != StandardLocation.CLASS_PATH) return super.list(location, name, kinds, deep);
                List<JavaFileObject> visible = new ArrayList<>();
                for (JavaFileObject file : super.list(location, name, kinds, deep)) {
                    if (!claimed.contains(inferBinaryName(location, file).split("\\$", -1)[0])) visible.add(file);
                }
                return visible;
            }
        };
    }

    public static void main(String[] arguments) throws IOException, URISyntaxException {
        Map<String, Object> request = Json.object(Json.parse(Files.readString(Path.of(arguments[0]))));
        List<Source> sources = new ArrayList<>();
        for (Object item : Json.list(request.get("sources"))) {
            sources.add(new Source(sources.size(), (String) Json.object(item).get("file"), (String) Json.object(item).get("text")));
        }
        Compiler compiler = new Compiler(request);
        compiler.compile(compiler.parse(sources));
        Files.writeString(Path.of(arguments[1]), Json.write(compiler.failures));
    }

    private JavacTask task(List<Source> sources) {
        DiagnosticListener<JavaFileObject> listener = diagnostic -> {
            if (diagnostic.getKind() != Diagnostic.Kind.ERROR) return;
            if (diagnostic.getSource() instanceof Source source) source.errors.add(diagnostic);
            else throw new IllegalStateException(diagnostic.getMessage(null));
        };
        return (JavacTask) javac.getTask(Writer.nullWriter(), files, listener, options, null, sources);
    }

    /** Gives those that are well formed. Of two sources of one class, the earlier counts. */
    private List<Source> parse(List<Source> sources) throws IOException {
        Map<Object, Source> byUri = new HashMap<>();
        for (Source source : sources) byUri.put(source.toUri(), source);
        JavacTask task = task(sources);
        List<Source> wellFormed = new ArrayList<>();
        for (CompilationUnitTree unit : task.parse()) {
            Source source = byUri.get(unit.getSourceFile().toUri());
            source.learn(unit, Trees.instance(task).getSourcePositions());
            if (source.classes.isEmpty() && !unit.getTypeDecls().isEmpty()) {
                String message = "the file is not named after its public class";
                failures.add(Json.of("file", source.file, "classes", List.of(), "errors", List.of(Json.of("line", 1, "message", message))));
            } else if (!Collections.disjoint(claimed, source.classes)) {
                String message = "an earlier source has a class of the same name";
                failures.add(Json.of("file", source.file, "classes", List.of(), "errors", List.of(Json.of("line", 1, "message", message))));
            } else {
                claimed.addAll(source.classes);
                if (source.errors.isEmpty()) wellFormed.add(source);
                else setAside(List.of(source), false);
            }
        }
        return wellFormed;
    }

    private void compile(List<Source> sources) throws IOException {
        while (!sources.isEmpty()) {
            JavacTask task = task(sources);
            task.analyze();
            if (sources.stream().allMatch(source -> source.errors.isEmpty())) task.generate();
            List<Source> faulty = new ArrayList<>(sources.stream().filter(source -> !source.errors.isEmpty()).toList());
            if (faulty.isEmpty()) return;
            faulty.removeIf(Source::dropUnusedImports);
            setAside(faulty, true);
            sources.removeAll(faulty);
        }
    }

    /** A source that uses one which was set aside earlier is not at fault, so it names that one in place of its errors. */
    private void setAside(List<Source> sources, boolean mayFollow) {
        for (Source source : sources) {
            List<String> causes = failed.stream().filter(other -> mayFollow && source.mayUse(other)).map(other -> other.file).toList();
            failures.add(Json.of(
                    "file", source.file,
                    "classes", List.copyOf(source.classes),
                    "errors", causes.isEmpty() ? source.describeErrors() : List.of(),
                    "needs", causes));
        }
        failed.addAll(sources);
    }
}
