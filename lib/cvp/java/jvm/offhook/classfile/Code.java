package offhook.classfile;

import java.util.ArrayList;
import java.util.List;

/** The body of a method. Its places are offsets in the class file. */
public final class Code {
    public static final int NOP = 0;
    public static final int LDC = 18;
    public static final int LDC_W = 19;
    public static final int DUP = 89;
    public static final int GETSTATIC = 178;
    public static final int PUTSTATIC = 179;
    public static final int GETFIELD = 180;
    public static final int INVOKEVIRTUAL = 182;
    public static final int INVOKESPECIAL = 183;
    public static final int INVOKESTATIC = 184;
    public static final int INVOKEINTERFACE = 185;
    public static final int INVOKEDYNAMIC = 186;
    public static final int NEW = 187;
    public static final int ANEWARRAY = 189;
    public static final int CHECKCAST = 192;
    public static final int INSTANCEOF = 193;
    public static final int MULTIANEWARRAY = 197;

    private static final int IINC = 132;
    private static final int TABLESWITCH = 170;
    private static final int LOOKUPSWITCH = 171;
    private static final int WIDE = 196;

    /** The length of each instruction by its opcode, twenty to a line. */
    private static final String LENGTHS = ""
            + "11111111111111112323"
            + "32222211111111111111"
            + "11111111111111222221"
            + "11111111111111111111"
            + "11111111111111111111"
            + "11111111111111111111"
            + "11111111111131111111"
            + "11111111111113333333"
            + "33333333320011111133"
            + "33333553231133110433"
            + "55";

    /** Where the content of the Code attribute begins. */
    public final int attribute;
    public final int start;
    public final int end;

    private final ClassFile file;

    Code(ClassFile file, int attribute) {
        this.file = file;
        this.attribute = attribute;
        start = attribute + 8;
        end = start + file.bytes.getInt(attribute + 4);
    }

    /** The place of the instruction after this one. */
    public int next(int at) {
        int operands = start + ((at - start + 4) & ~3);
        return switch (file.u1(at)) {
            case TABLESWITCH -> operands + 16 + 4 * (file.bytes.getInt(operands + 8) - file.bytes.getInt(operands + 4));
            case LOOKUPSWITCH -> operands + 8 + 8 * file.bytes.getInt(operands + 4);
            case WIDE -> at + (file.u1(at + 1) == IINC ? 6 : 4);
            default -> at + LENGTHS.charAt(file.u1(at)) - '0';
        };
    }

    /** The classes that its catch clauses name. */
    public List<String> caught() {
        List<String> names = new ArrayList<>();
        for (int index = 0; index < file.u2(end); index++) {
            int type = file.u2(end + 8 + 8 * index);
            if (type != 0) names.add(file.named(type));
        }
        return names;
    }

    /** As {@link ClassFile#attribute}. */
    public int attribute(String name) {
        return file.attribute(end + 2 + 8 * file.u2(end), name);
    }
}
