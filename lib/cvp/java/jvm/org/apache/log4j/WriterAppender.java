package org.apache.log4j;

/** The settings that file and console appenders share. */
public class WriterAppender implements Appender {
    private String name;

    @Override
    public String getName() {
        return name;
    }

    @Override
    public void setName(String name) {
        this.name = name;
    }

    @Override
    public void setLayout(Layout layout) {}

    @Override
    public void close() {}

    public void setThreshold(Priority threshold) {}

    public void setEncoding(String encoding) {}

    public void setImmediateFlush(boolean immediate) {}

    public void activateOptions() {}
}
