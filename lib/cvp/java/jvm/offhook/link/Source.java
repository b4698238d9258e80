package offhook.link;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.ImportTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.SourcePositions;
import com.sun.source.util.TreeScanner;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import javax.lang.model.element.Modifier;
import javax.tools.Diagnostic;
import javax.tools.SimpleJavaFileObject;
import offhook.runtime.Json;

/** One of the user's source files, already decoded. */
final class Source extends SimpleJavaFileObject {
    private record Import(String name, int start, int end, boolean used) {}

    final String file;
    /** The top-level classes that it stands for. */
    final Set<String> classes = new TreeSet<>();
    /** The simple names that its code mentions. */
    final Set<String> mentions = new HashSet<>();
    final List<Diagnostic<?>> errors = new ArrayList<>();

    private final StringBuilder text;
    private final List<Import> imports = new ArrayList<>();

    Source(int number, String file, String text) throws URISyntaxException {
        // javac takes the name that stack traces show from the end of this URI.
        super(new URI("source", null, "/" + number + "/" + file, null), Kind.SOURCE);
        this.file = file;
        this.text = new StringBuilder(text);
    }

    @Override
    public String getName() {
        return file.substring(file.lastIndexOf('/') + 1);
    }

    @Override
    public boolean isNameCompatible(String simpleName, Kind kind) {
        return getName().equals(simpleName + kind.extension);
    }

    @Override
    public CharSequence getCharContent(boolean ignoreEncodingErrors) {
        return text.toString();
    }

    void learn(CompilationUnitTree unit, SourcePositions positions) {
        String prefix = unit.getPackageName() == null ? "" : unit.getPackageName() + ".";
        boolean misnamed = false;
        for (Tree type : unit.getTypeDecls()) {
            if (!(type instanceof ClassTree declared)) continue;
            String name = declared.getSimpleName().toString();
            misnamed |= declared.getModifiers().getFlags().contains(Modifier.PUBLIC) && !isNameCompatible(name, Kind.SOURCE);
            classes.add(prefix + name);
        }
        // A backup such as "Copy of Login.java" must not displace Login.
        if (misnamed) classes.clear();
        if (!errors.isEmpty()) classes.add(prefix + getName().replaceFirst("\\.java$", ""));
        new TreeScanner<Void, Void>() {
            @Override
            public Void visitIdentifier(IdentifierTree identifier, Void nothing) {
                mentions.add(identifier.getName().toString());
                return null;
            }

            @Override
            public Void visitMemberSelect(MemberSelectTree select, Void nothing) {
                mentions.add(select.getIdentifier().toString());
                return super.visitMemberSelect(select, nothing);
            }
        }.scan(unit.getTypeDecls(), null);
        for (ImportTree one : unit.getImports()) {
            String name = one.getQualifiedIdentifier().toString();
            int start = (int) positions.getStartPosition(unit, one);
            imports.add(new Import(name, start, (int) positions.getEndPosition(unit, one), mentions.contains(simpleName(name))));
        }
    }

    static String simpleName(String name) {
        return name.substring(name.lastIndexOf('.') + 1);
    }

    /** Whether its code or its imports could mean a class of the other file. */
    boolean mayUse(Source other) {
        for (String name : other.classes) {
            if (mentions.contains(simpleName(name))) return true;
            for (Import one : imports) if (one.name().startsWith(name + ".")) return true;
        }
        return false;
    }

    private Import importOf(Diagnostic<?> error) {
        for (Import one : imports) if (error.getPosition() >= one.start() && error.getPosition() < one.end()) return one;
        return null;
    }

    /**
     * Editors leave imports of whatever was on a CVP server's class path. If such unused imports are its only errors, they are
     * blanked, which keeps the line numbers, and it is worth compiling again.
     */
    boolean dropUnusedImports() {
        for (Diagnostic<?> error : errors) if (importOf(error) == null || importOf(error).used()) return false;
        for (Diagnostic<?> error : errors) {
            for (int at = importOf(error).start(); at < importOf(error).end(); at++) {
                if (!Character.isWhitespace(text.charAt(at))) text.setCharAt(at, ' ');
            }
        }
        errors.clear();
        return true;
    }

    /** Each a CompileError in findings.ts. After an import that failed, the other errors would only repeat it. */
    List<Map<String, Object>> describeErrors() {
        List<Diagnostic<?>> ofImports = errors.stream()
                .filter(error -> importOf(error) != null && (importOf(error).used() || importOf(error).name().endsWith("*")))
                .toList();
        return (ofImports.isEmpty() ? errors : ofImports).stream()
                .filter(error -> !ofImports.isEmpty() || importOf(error) == null)
                .map(this::describe)
                .toList();
    }

    private Map<String, Object> describe(Diagnostic<?> error) {
        String imported = importOf(error) == null ? null : importOf(error).name();
        String message = error.getMessage(java.util.Locale.ROOT).replaceAll("\\s*\\R\\s*", "; ").replaceAll("\\s+", " ");
        return Json.of(
                "line", Math.max(1, error.getLineNumber()),
                "message", message,
                "imported", imported,
                "jar", imported == null ? null : Libraries.jarOf(imported));
    }
}
