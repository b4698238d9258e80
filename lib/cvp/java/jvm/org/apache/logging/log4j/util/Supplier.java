package org.apache.logging.log4j.util;

/** A value that is worked out only if its event is logged. */
public interface Supplier<Value> {
    Value get();
}
