package offhook.redirect;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import offhook.classfile.ClassFile;
import offhook.classfile.ClassFile.Declared;
import offhook.classfile.ClassFile.Member;
import offhook.classfile.Code;

/**
 * Rewrites a class so that it makes the calls of {@link Redirects}. Every instruction keeps its place, so jumps, handlers and
 * line numbers stay true. A constructor becomes a static method, and what it gives is of the JDK's own class.
 */
public final class Patcher {
    private static final int REF_INVOKE_VIRTUAL = 5;
    private static final int REF_INVOKE_STATIC = 6;
    private static final int REF_NEW = 8;
    /** The most constants that one redirect adds. */
    private static final int ROOM = 6;

    private final ClassFile file;
    private final ByteArrayOutputStream addedBytes = new ByteArrayOutputStream();
    private final DataOutputStream added = new DataOutputStream(addedBytes);
    /** For each redirected reference in the constant pool, the one that replaces it. */
    private final Map<Integer, Integer> replacements = new HashMap<>();
    private final BitSet dropped = new BitSet();
    private ByteBuffer patched;
    private int constants;

    private Patcher(ClassFile file) {
        this.file = file;
        constants = file.constantCount();
    }

    /** Bytes that are no class come back as they are, for the JVM to refuse in its own words. */
    public static byte[] patch(byte[] original) throws IOException {
        try {
            return new Patcher(new ClassFile(original)).patch();
        } catch (IndexOutOfBoundsException | IllegalArgumentException damaged) {
            return original;
        }
    }

    private byte[] patch() throws IOException {
        for (int index = 1; index < file.constantCount() && constants + ROOM <= 0xFFFF; index++) {
            if (file.tag(index) != ClassFile.METHOD && file.tag(index) != ClassFile.INTERFACE_METHOD) continue;
            Member target = Redirects.concerns(file.named(file.u2(file.offsetOf(index)))) ? Redirects.of(file.member(index)) : null;
            if (target != null) replacements.put(index, add(target));
        }
        if (replacements.isEmpty()) return file.bytes.array();
        patched = ByteBuffer.wrap(file.bytes.array().clone());
        patched.putChar(8, (char) constants);
        patchHandles();
        for (Declared member : file.members()) {
            Code code = file.codeOf(member);
            if (code != null) patchCalls(code);
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(patched.array(), 0, file.poolEnd);
        addedBytes.writeTo(out);
        for (int from = file.poolEnd, to; from < patched.limit(); from = dropped.nextClearBit(to)) {
            to = dropped.nextSetBit(from) < 0 ? patched.limit() : dropped.nextSetBit(from);
            out.write(patched.array(), from, to - from);
        }
        return out.toByteArray();
    }

    private int add(Member method) throws IOException {
        int owner = addPointers(ClassFile.CLASS, addText(method.owner()));
        return addPointers(ClassFile.METHOD, owner, addPointers(ClassFile.NAME_AND_TYPE, addText(method.name()), addText(method.descriptor())));
    }

    private int addText(String text) throws IOException {
        added.writeByte(ClassFile.UTF8);
        added.writeUTF(text);
        return constants++;
    }

    private int addPointers(int tag, int... pointers) throws IOException {
        added.writeByte(tag);
        for (int pointer : pointers) added.writeShort(pointer);
        return constants++;
    }

    /** Method references, such as {@code File::new}. A serializable one is found again by its name, so those are left. */
    private void patchHandles() {
        for (Declared member : file.members()) if (member.name().equals("$deserializeLambda$")) return;
        for (int index = 1; index < file.constantCount(); index++) {
            if (file.tag(index) != ClassFile.METHOD_HANDLE) continue;
            int at = file.offsetOf(index);
            int kind = file.u1(at);
            Integer replacement = replacements.get(file.u2(at + 1));
            if (replacement == null || (kind != REF_INVOKE_VIRTUAL && kind != REF_INVOKE_STATIC && kind != REF_NEW)) continue;
            patched.put(at, (byte) REF_INVOKE_STATIC).putChar(at + 1, (char) replacement.intValue());
        }
    }

    private void callReplacement(int at) {
        patched.put(at, (byte) Code.INVOKESTATIC).putChar(at + 1, (char) replacements.get(file.u2(at + 1)).intValue());
    }

    /** Compilers nest each {@code new} and its constructor call like brackets. A method that does otherwise keeps its own. */
    private void patchCalls(Code code) {
        Deque<Integer> open = new ArrayDeque<>();
        Map<Integer, Integer> constructions = new HashMap<>();
        for (int at = code.start; at < code.end; at = code.next(at)) {
            int opcode = file.u1(at);
            if (opcode == Code.NEW) open.push(at);
            if (opcode < Code.INVOKEVIRTUAL || opcode > Code.INVOKESTATIC) continue;
            boolean redirected = replacements.containsKey(file.u2(at + 1));
            if (opcode != Code.INVOKESPECIAL) {
                if (redirected) callReplacement(at);
            } else if (!open.isEmpty() && constructs(at, open.peek())) {
                int made = open.pop();
                if (redirected && file.u1(made + 3) == Code.DUP) constructions.put(made, at);
            }
        }
        if (open.isEmpty() && !constructions.isEmpty()) patchConstructions(code, constructions);
    }

    private boolean constructs(int call, int made) {
        Member method = file.member(file.u2(call + 1));
        return method.name().equals("<init>") && method.owner().equals(file.named(file.u2(made + 1)));
    }

    /** {@code new} and {@code dup} become nothing, so the verifier's frames must lose the two values that they pushed. */
    private void patchConstructions(Code code, Map<Integer, Integer> constructions) {
        int table = code.attribute("StackMapTable");
        List<Frames.Unconstructed> values = table < 0 ? new ArrayList<>() : Frames.unconstructedIn(file, table);
        for (Frames.Unconstructed value : values) if (value.count() < 0) constructions.remove(code.start + value.made());
        for (Map.Entry<Integer, Integer> construction : constructions.entrySet()) {
            Arrays.fill(patched.array(), construction.getKey(), construction.getKey() + 4, (byte) Code.NOP);
            callReplacement(construction.getValue());
        }
        for (Frames.Unconstructed value : values) {
            if (!constructions.containsKey(code.start + value.made())) continue;
            dropped.set(value.at(), value.at() + Frames.UNCONSTRUCTED_SIZE);
            patched.putChar(value.count(), (char) (patched.getChar(value.count()) - 1));
            for (int length : new int[] {table - 4, code.attribute - 4}) {
                patched.putInt(length, patched.getInt(length) - Frames.UNCONSTRUCTED_SIZE);
            }
        }
    }
}
