package com.audium.core.vfc.util;

import com.audium.core.vfc.VRoot;

/** A test for a {@link VIfGroup}. */
public class IfCondition extends VRoot {
    public static final int VALUE = 1;
    public static final int EQUALS = 4;
    public static final int LENGTH = 1000;
    public static final int NOT_EQUALS = 1001;
    public static final int LESS_THAN = 1002;
    public static final int GREATER_THAN = 1003;
    public static final int GREATER = GREATER_THAN;
    public static final int LESS = LESS_THAN;
    public static final int NOT_EQUAL = NOT_EQUALS;
    public static final int GREATER_EQUAL = 1004;
    public static final int LESS_EQUAL = 1005;

    String expr;

    /** @param expr any ECMAScript. */
    public IfCondition(String expr) {
        this.expr = expr;
    }

    public IfCondition(String variable, int aspect, int comparison, int number) {
        this(variable, aspect, comparison, String.valueOf(number), WITHOUT_QUOTES);
    }

    public IfCondition(String variable, int aspect, int comparison, String value, boolean quoted) {
        String method = "new IfCondition(String, int, int, String, boolean)";
        if (aspect != VALUE && aspect != LENGTH) throw unknown(method, aspect);
        String operator = switch (comparison) {
            case EQUALS -> " == ";
            case NOT_EQUALS -> " != ";
            case LESS_THAN -> " < ";
            case GREATER_THAN -> " > ";
            case GREATER_EQUAL -> " >= ";
            case LESS_EQUAL -> " <= ";
            default -> throw unknown(method, comparison);
        };
        expr = variable + (aspect == LENGTH ? ".length" : "") + operator + expression(value, quoted);
    }

    public void and(IfCondition other) {
        expr = "(" + expr + ") && (" + other.expr + ")";
    }

    public void or(IfCondition other) {
        expr = "(" + expr + ") || (" + other.expr + ")";
    }
}
