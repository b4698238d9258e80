package org.apache.log4j;

/** Code may set appenders and layouts up, but they do nothing here: every event goes to the function's log. */
public interface Appender {
    String getName();

    void setName(String name);

    void setLayout(Layout layout);

    void close();
}
