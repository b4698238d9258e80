package com.audium.server.sayitsmart;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** The output formats that each input format allows, or the filesets that each output format allows. */
public class SayItSmartDependency {
    private final Map<String, Set<String>> children = new LinkedHashMap<>();

    public SayItSmartDependency() {}

    public SayItSmartDependency(String parent, String child) {
        this(parent, new String[] {child});
    }

    public SayItSmartDependency(String parent, String[] given) {
        children.put(parent, new LinkedHashSet<>(Arrays.asList(given)));
    }

    public void addParent(String parent) {
        children.putIfAbsent(parent, new LinkedHashSet<>());
    }

    public void addParent(String parent, String child) {
        addParent(parent, new String[] {child});
    }

    public void addParent(String parent, String[] given) {
        addChildren(parent, given);
    }

    public boolean addChild(String parent, String child) {
        return addChildren(parent, new String[] {child});
    }

    /** Whether any was new. */
    public boolean addChildren(String parent, String[] given) {
        addParent(parent);
        return children.get(parent).addAll(Arrays.asList(given));
    }

    public String[] getParents() {
        return children.keySet().toArray(new String[0]);
    }

    public String[] getChildren(String parent) {
        return children.getOrDefault(parent, Set.of()).toArray(new String[0]);
    }
}
