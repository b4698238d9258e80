package org.apache.log4j;

import java.util.LinkedList;

/** A stack of texts for the current thread. Code can read them back, but no line shows them. */
public class NDC {
    private static final ThreadLocal<LinkedList<String>> TEXTS = ThreadLocal.withInitial(LinkedList::new);

    public static void push(String text) {
        TEXTS.get().push(text);
    }

    public static String pop() {
        return getDepth() == 0 ? "" : TEXTS.get().pop();
    }

    public static String peek() {
        return getDepth() == 0 ? "" : TEXTS.get().peek();
    }

    public static int getDepth() {
        return TEXTS.get().size();
    }

    public static void clear() {
        TEXTS.remove();
    }

    public static void remove() {
        clear();
    }
}
