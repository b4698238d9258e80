package offhook.classfile;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** A compiled class, read in place as chapter 4 of the JVM specification lays it out. Class names have slashes. */
public final class ClassFile {
    public static final int UTF8 = 1;
    public static final int INTEGER = 3;
    public static final int CLASS = 7;
    public static final int STRING = 8;
    public static final int FIELD = 9;
    public static final int METHOD = 10;
    public static final int INTERFACE_METHOD = 11;
    public static final int NAME_AND_TYPE = 12;
    public static final int METHOD_HANDLE = 15;

    /** The bytes that follow each tag of the constant pool. */
    private static final int[] SIZES = {0, 2, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2};

    /** A field or a method, as code refers to it. */
    public record Member(String owner, String name, String descriptor) {}

    /** A field or a method that the class has. {@code attributes} is where the count of its attributes stands. */
    public record Declared(int access, String name, String descriptor, int attributes) {}

    public final ByteBuffer bytes;
    public final int poolEnd;

    private final int[] constants;
    private List<Declared> members;
    private int attributes;

    /** Throws a RuntimeException if the bytes are no class. */
    public ClassFile(byte[] content) {
        bytes = ByteBuffer.wrap(content);
        if (bytes.getInt(0) != 0xCAFEBABE) throw new IllegalArgumentException("it is not a class file");
        constants = new int[u2(8)];
        int at = 10;
        for (int index = 1; index < constants.length; index++) {
            constants[index] = at + 1;
            int size = SIZES[u1(at)];
            at += 1 + size + (u1(at) == UTF8 ? u2(at + 1) : 0);
            if (size == 8) index++;
        }
        poolEnd = at;
    }

    public int u1(int at) {
        return bytes.get(at) & 0xFF;
    }

    public int u2(int at) {
        return bytes.getChar(at);
    }

    public int constantCount() {
        return constants.length;
    }

    /** Where a constant's content begins, after its tag. */
    public int offsetOf(int index) {
        return constants[index];
    }

    /** Zero for the unused place after a long or a double. */
    public int tag(int index) {
        return constants[index] == 0 ? 0 : u1(constants[index] - 1);
    }

    public String text(int index) {
        try {
            return DataInputStream.readUTF(new DataInputStream(new ByteArrayInputStream(bytes.array(), constants[index], 2 + 0xFFFF)));
        } catch (IOException failure) {
            throw new IllegalArgumentException("a text in the class file is damaged", failure);
        }
    }

    /** The text of a class constant or a string constant. */
    public String named(int index) {
        return text(u2(constants[index]));
    }

    public Member member(int index) {
        return new Member(named(u2(constants[index])), named(u2(constants[index] + 2)), descriptorOf(index));
    }

    /** Of a field, a method or a dynamic call site. */
    public String descriptorOf(int index) {
        return text(u2(constants[u2(constants[index] + 2)] + 2));
    }

    public int access() {
        return u2(poolEnd);
    }

    public String name() {
        return named(u2(poolEnd + 2));
    }

    /** The superclass, and then the interfaces. */
    public List<String> supertypes() {
        List<String> names = new ArrayList<>();
        if (u2(poolEnd + 4) != 0) names.add(named(u2(poolEnd + 4)));
        for (int index = 0; index < u2(poolEnd + 6); index++) names.add(named(u2(poolEnd + 8 + 2 * index)));
        return names;
    }

    /** The fields, and then the methods. */
    public List<Declared> members() {
        if (members != null) return members;
        List<Declared> found = new ArrayList<>();
        int at = poolEnd + 8 + 2 * u2(poolEnd + 6);
        for (int table = 0; table < 2; table++) {
            int count = u2(at);
            at += 2;
            for (; count > 0; count--) {
                found.add(new Declared(u2(at), text(u2(at + 2)), text(u2(at + 4)), at + 6));
                int left = u2(at + 6);
                for (at += 8; left > 0; left--) at += 6 + bytes.getInt(at + 2);
            }
        }
        attributes = at;
        at += 2;
        for (int left = u2(attributes); left > 0; left--) at += 6 + bytes.getInt(at + 2);
        if (at != bytes.limit()) throw new IllegalArgumentException("the class file is cut short, or has bytes after its end");
        return members = found;
    }

    /** Where the content of an attribute begins, in the table whose count stands at {@code table}. It is -1 if there is none. */
    public int attribute(int table, String name) {
        for (int left = u2(table), at = table + 2; left > 0; left--, at += 6 + bytes.getInt(at + 2)) {
            if (text(u2(at)).equals(name)) return at + 6;
        }
        return -1;
    }

    /** The constants that an invokedynamic instruction hands to its bootstrap method, such as a lambda's body. */
    public List<Integer> bootstrapArguments(int callSite) {
        members();
        int at = attribute(attributes, "BootstrapMethods") + 2;
        for (int skipped = u2(constants[callSite]); skipped > 0; skipped--) at += 4 + 2 * u2(at + 2);
        List<Integer> arguments = new ArrayList<>();
        for (int index = 0; index < u2(at + 2); index++) arguments.add(u2(at + 4 + 2 * index));
        return arguments;
    }

    /** Null for a field, and for a method without a body. */
    public Code codeOf(Declared member) {
        int at = attribute(member.attributes(), "Code");
        return at < 0 ? null : new Code(this, at);
    }
}
