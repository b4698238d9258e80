package offhook.link;

import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import offhook.classfile.ClassFile;
import offhook.classfile.ClassFile.Declared;
import offhook.classfile.ClassFile.Member;
import offhook.classfile.Code;
import offhook.link.ClassPath.Resolved;

/**
 * Follows the application's own code from one component, method by method. The JVM links a reference only when it runs,
 * so a method that nothing calls may lack what it likes.
 */
final class Reach {
    private static final Pattern CLASS_NAME = Pattern.compile("[a-z]\\w*(\\.\\w+)*\\.[A-Z][\\w$]*");
    /** The opcode that each kind of method handle stands for. */
    private static final int[] HANDLE_OPCODES = {0, 180, 178, 181, 179, 182, 184, 183, 183, 185};

    final Set<Finding> findings = new LinkedHashSet<>();
    boolean backend;
    boolean users;

    private final ClassPath classes;
    private final Checks checks;
    private final Set<String> used = new HashSet<>();
    private final Set<String> created = new LinkedHashSet<>();
    /** The methods that are called on some object, without their class. */
    private final Set<Member> called = new LinkedHashSet<>();
    private final Set<Resolved> reached = new HashSet<>();
    private final Deque<Resolved> waiting = new ArrayDeque<>();

    Reach(ClassPath classes, Checks checks, String component) {
        this.classes = classes;
        this.checks = checks;
        createByName(component, component);
        while (!waiting.isEmpty()) follow(waiting.remove());
    }

    private void reach(Resolved method) {
        if (method != null && classes.isOwn(method.owner().name()) && reached.add(method)) waiting.add(method);
    }

    private void note(Finding finding) {
        if (finding != null) findings.add(finding);
    }

    private void use(String type, String in) {
        String name = type.startsWith("[") ? type.replaceAll("^\\[+L?|;$", "") : type;
        if (type.startsWith("[") && !type.endsWith(";")) return;
        note(checks.ofClass(name, in));
        if (!classes.isOwn(name) || !used.add(name) || classes.read(name) == null) return;
        for (String parent : classes.read(name).supertypes()) use(parent, name);
        reach(classes.resolve(name, "<clinit>", "()V"));
    }

    private void createByName(String name, String in) {
        use(name, in);
        reach(classes.resolve(name, "<init>", "()V"));
        create(name);
    }

    /** The JDK, the API or a library may call whatever the class overrides of theirs. */
    private void create(String name) {
        if (!classes.isOwn(name) || !created.add(name)) return;
        for (Member method : called) reach(classes.resolve(name, method.name(), method.descriptor()));
        for (String parent : classes.lineage(name)) {
            if (classes.isOwn(parent) || classes.read(parent) == null) continue;
            for (Declared member : classes.read(parent).members()) {
                if (!member.name().startsWith("<")) reach(classes.resolve(name, member.name(), member.descriptor()));
            }
        }
    }

    private void follow(Resolved method) {
        ClassFile file = method.owner();
        Code code = file.codeOf(method.member());
        if (code == null) return;
        String in = file.name();
        for (String caught : code.caught()) use(caught, in);
        for (int at = code.start; at < code.end; at = code.next(at)) {
            int opcode = file.u1(at);
            switch (opcode) {
                case Code.LDC -> constant(file, file.u1(at + 1));
                case Code.LDC_W, Code.NEW, Code.ANEWARRAY, Code.CHECKCAST, Code.INSTANCEOF, Code.MULTIANEWARRAY ->
                    constant(file, file.u2(at + 1));
                case Code.INVOKEDYNAMIC -> file.bootstrapArguments(file.u2(at + 1)).forEach(index -> constant(file, index));
                default -> {
                    if (opcode >= Code.GETSTATIC && opcode <= Code.INVOKEINTERFACE) refer(file, opcode, file.u2(at + 1));
                }
            }
        }
        if (!classes.isFromSource(in)) findings.addAll(InlinedConstants.unknownIn(classes, file, code));
    }

    private void constant(ClassFile file, int index) {
        int at = file.offsetOf(index);
        switch (file.tag(index)) {
            case ClassFile.CLASS -> use(file.named(index), file.name());
            case ClassFile.METHOD_HANDLE -> refer(file, HANDLE_OPCODES[file.u1(at)], file.u2(at + 1));
            case ClassFile.STRING -> text(file.named(index), file.name());
            default -> {}
        }
    }

    /** A text that names a class is most likely on its way to Class.forName. */
    private void text(String text, String in) {
        note(checks.ofPath(text, in));
        // Eclipse writes a class file even for a source with errors, and its methods then throw this text.
        if (text.startsWith("Unresolved compilation problem")) note(new Finding("unresolved", in, text.lines().skip(1).findFirst().orElse("").strip(), in));
        if (text.length() > 300 || !CLASS_NAME.matcher(text).matches()) return;
        String name = text.replace('.', '/');
        if (classes.isOwn(name) && classes.read(name) != null) createByName(name, in);
        else if (classes.read(name) == null && Libraries.of(name) != null) note(new Finding("named", name, Libraries.jarOf(name), in));
    }

    private void refer(ClassFile file, int opcode, int index) {
        Member member = file.member(index);
        use(member.owner(), file.name());
        if (member.owner().startsWith("[")) return;
        Resolved target = classes.resolve(member.owner(), member.name(), member.descriptor());
        boolean isStatic = List.of(Code.GETSTATIC, Code.PUTSTATIC, Code.INVOKESTATIC).contains(opcode);
        note(checks.ofMember(member, target, isStatic, file.tag(index), file.name()));
        backend |= Backends.isReachedBy(target == null ? member.owner() : target.owner().name(), member.name());
        users |= member.owner().equals("com/audium/server/session/user/UserAPI");
        // The JDK would answer with null, far from where the code then fails.
        boolean wantsEngine = member.owner().equals("javax/script/ScriptEngineManager") && member.name().startsWith("getEngineBy");
        if (wantsEngine && classes.loader.findResource("META-INF/services/javax.script.ScriptEngineFactory") == null) {
            note(new Finding("named", "a script engine", Libraries.jarOf("jdk.nashorn"), file.name()));
        }
        if (opcode < Code.INVOKEVIRTUAL) return;
        reach(target);
        if (member.name().equals("<init>")) create(member.owner());
        boolean dispatched = opcode == Code.INVOKEVIRTUAL || opcode == Code.INVOKEINTERFACE;
        if (!dispatched || (target != null && Modifier.isPrivate(target.member().access()))) return;
        if (!called.add(new Member("", member.name(), member.descriptor()))) return;
        for (String name : created) reach(classes.resolve(name, member.name(), member.descriptor()));
    }

    /** The application's classes that were met. */
    Set<String> classes() {
        return used;
    }
}
