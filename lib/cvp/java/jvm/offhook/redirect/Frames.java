package offhook.redirect;

import java.util.ArrayList;
import java.util.List;
import offhook.classfile.ClassFile;

/** Reads a method's StackMapTable, which tells the verifier what each branch leaves on the stack. */
final class Frames {
    static final int UNCONSTRUCTED_SIZE = 3;

    private static final int OBJECT = 7;
    private static final int UNINITIALIZED = 8;

    /**
     * An object that a frame holds between its {@code new} and its constructor.
     *
     * @param made the offset of the {@code new} in its method.
     * @param count where the size of the frame's stack stands. It is -1 if the object is held in a way that cannot be removed.
     */
    record Unconstructed(int at, int made, int count) {}

    private final ClassFile file;
    private final List<Unconstructed> found = new ArrayList<>();
    private int at;

    private Frames(ClassFile file, int at) {
        this.file = file;
        this.at = at;
    }

    static List<Unconstructed> unconstructedIn(ClassFile file, int table) {
        Frames frames = new Frames(file, table + 2);
        for (int left = file.u2(table); left > 0; left--) frames.readFrame();
        return frames.found;
    }

    private void readFrame() {
        int type = file.u1(at);
        at += type < 247 ? 1 : 3;
        if ((type >= 64 && type < 128) || type == 247) {
            readValues(1, -1);
        } else if (type > 251 && type < 255) {
            readValues(type - 251, -1);
        } else if (type == 255) {
            at += 2;
            readValues(file.u2(at - 2), -1);
            at += 2;
            readValues(file.u2(at - 2), at - 2);
        }
    }

    private void readValues(int values, int count) {
        for (; values > 0; values--) {
            int tag = file.u1(at);
            if (tag == UNINITIALIZED) found.add(new Unconstructed(at, file.u2(at + 1), count));
            at += tag == OBJECT || tag == UNINITIALIZED ? 3 : 1;
        }
    }
}
