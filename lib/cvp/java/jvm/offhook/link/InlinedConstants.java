package offhook.link;

import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import offhook.classfile.ClassFile;
import offhook.classfile.ClassFile.Declared;
import offhook.classfile.ClassFile.Member;
import offhook.classfile.Code;

/** Finds the numbers that javac copied from Cisco's constants into a class, and that mean nothing to Offhook's library. */
final class InlinedConstants {
    /** The methods whose first int is one of their class's constants. */
    private static final Pattern TAKERS = Pattern.compile("com/audium/.*/("
            + "(Setting|Dependency|ExitState|ElementData|AudioGroup|IfCondition)\\.(<init>|and|setType)"
            + "|\\w+(API|ElementData)\\.setElementData"
            + "|(VAction|VBuiltInField|VMenuField|VLink|VProperty)\\.(getNew|add)"
            + "|VEvent\\.(getNew|addEvent))");

    private static final int ICONST_M1 = 2;
    private static final int ICONST_5 = 8;
    private static final int BIPUSH = 16;
    private static final int SIPUSH = 17;
    /** Every opcode up to this one pushes one value and takes none. */
    private static final int LAST_LOAD = 45;
    private static final int AALOAD = 50;
    private static final int AASTORE = 83;
    private static final Set<Integer> KEEP_DEPTH = Set.of(Code.GETFIELD, Code.ANEWARRAY, Code.CHECKCAST);

    private final ClassPath classes;
    private final ClassFile file;
    private final List<Finding> findings = new ArrayList<>();
    /** The top of the operand stack, as far as it is known, with null for what is no constant. */
    private final List<Integer> stack = new ArrayList<>();

    private InlinedConstants(ClassPath classes, ClassFile file) {
        this.classes = classes;
        this.file = file;
    }

    static List<Finding> unknownIn(ClassPath classes, ClassFile file, Code code) {
        InlinedConstants search = new InlinedConstants(classes, file);
        for (int at = code.start; at < code.end; at = code.next(at)) search.step(at);
        return search.findings;
    }

    private Integer pop() {
        return stack.isEmpty() ? null : stack.remove(stack.size() - 1);
    }

    private void replace(int taken, int given) {
        for (; taken > 0; taken--) pop();
        for (; given > 0; given--) stack.add(null);
    }

    /** Only the instructions that arguments are usually made of are followed. After any other, nothing is known. */
    private void step(int at) {
        int opcode = file.u1(at);
        if (opcode >= ICONST_M1 && opcode <= ICONST_5) stack.add(opcode - ICONST_M1 - 1);
        else if (opcode == BIPUSH) stack.add((int) file.bytes.get(at + 1));
        else if (opcode == SIPUSH) stack.add((int) file.bytes.getShort(at + 1));
        else if (opcode > Code.NOP && opcode <= LAST_LOAD) replace(0, 1);
        else if (opcode == Code.NEW || opcode == Code.DUP || opcode == Code.GETSTATIC) replace(0, 1);
        else if (KEEP_DEPTH.contains(opcode)) replace(1, 1);
        else if (opcode == AALOAD) replace(2, 1);
        else if (opcode == AASTORE) replace(3, 0);
        else if (opcode >= Code.INVOKEVIRTUAL && opcode <= Code.INVOKEDYNAMIC) invoke(opcode, file.u2(at + 1));
        else stack.clear();
    }

    private void invoke(int opcode, int index) {
        String descriptor = file.descriptorOf(index);
        List<String> parameters = Signatures.parametersOf(descriptor);
        int place = stack.size() - parameters.size() + parameters.indexOf("I");
        if (opcode != Code.INVOKEDYNAMIC && parameters.contains("I") && place >= 0 && stack.get(place) != null) {
            Member method = file.member(index);
            boolean takes = classes.isApi(method.owner()) && TAKERS.matcher(method.owner() + "." + method.name()).matches();
            if (takes && classes.read(method.owner()) != null && !declares(method.owner(), stack.get(place))) {
                String signature = Signatures.of(method, opcode == Code.INVOKESTATIC);
                findings.add(new Finding("constant", signature, stack.get(place).toString(), file.name()));
            }
        }
        boolean onObject = opcode != Code.INVOKESTATIC && opcode != Code.INVOKEDYNAMIC;
        replace(parameters.size() + (onObject ? 1 : 0), descriptor.endsWith(")V") ? 0 : 1);
    }

    private boolean declares(String owner, int number) {
        for (String type : classes.lineage(owner)) {
            ClassFile api = classes.read(type);
            for (Declared field : api.members()) {
                int value = field.descriptor().equals("I") ? api.attribute(field.attributes(), "ConstantValue") : -1;
                if (value < 0 || !Modifier.isPublic(field.access())) continue;
                if (api.bytes.getInt(api.offsetOf(api.u2(value))) == number) return true;
            }
        }
        return false;
    }
}
