package com.audium.server.session;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.List;

/** Names, such as those of the elements that a caller has visited. */
@SuppressWarnings("rawtypes")
public class ReadOnlyList implements Iterable<String> {
    private final ArrayList<String> items = new ArrayList<>();

    public ReadOnlyList(List names) {
        for (Object name : names) items.add((String) name);
    }

    public String get(int index) {
        return items.get(index);
    }

    public String elementAt(int index) {
        return get(index);
    }

    public String firstElement() {
        return isEmpty() ? null : get(0);
    }

    public String lastElement() {
        return isEmpty() ? null : get(size() - 1);
    }

    public int size() {
        return items.size();
    }

    public boolean isEmpty() {
        return items.isEmpty();
    }

    public boolean contains(String name) {
        return items.contains(name);
    }

    public boolean contains(Object name) {
        return items.contains(name);
    }

    public int indexOf(String name) {
        return items.indexOf(name);
    }

    public int lastIndexOf(String name) {
        return items.lastIndexOf(name);
    }

    public String[] toArray() {
        return items.toArray(new String[0]);
    }

    public Enumeration elements() {
        return Collections.enumeration(items);
    }

    @Override
    public Iterator<String> iterator() {
        return Collections.unmodifiableList(items).iterator();
    }

    @Override
    public String toString() {
        return items.toString();
    }
}
