package com.audium.server.sayitsmart;

import java.util.Arrays;
import java.util.Objects;

/** A Say It Smart plugin. */
public abstract class SayItSmartBase {
    public static final String[] DIGITS = {"zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"};

    public SayItSmartBase() {}

    public abstract SayItSmartContent convertToFiles(Object data, String inputFormat, String outputFormat, String fileset)
            throws SayItSmartException;

    public abstract SayItSmartDisplay getDisplayInformation() throws SayItSmartException;

    public abstract SayItSmartDependency getFormatDependencies() throws SayItSmartException;

    public abstract SayItSmartDependency getFilesetDependencies() throws SayItSmartException;

    /** The transcripts and pauses of {@link #convertToFiles}, without its files. */
    public SayItSmartContent convertToTTS(Object data, String inputFormat, String outputFormat, String fileset) throws SayItSmartException {
        SayItSmartContent files = convertToFiles(data, inputFormat, outputFormat, fileset);
        if (files == null) return null;
        SayItSmartContent speech = new SayItSmartContent();
        for (int index = 0; index < files.size(); index++) {
            if (files.isPause(index)) speech.add(files.getPause(index));
            else speech.add(null, files.getTranscript(index), false);
        }
        return speech;
    }

    public String[] getFilesetContents(String fileset) throws SayItSmartException {
        return null;
    }

    public void validateArguments(Object data, String inputFormat, String outputFormat, String fileset) throws SayItSmartException {
        if (data == null) throw new SayItSmartException(createError("The data is null.", null, null));
        SayItSmartDependency formats = getFormatDependencies();
        require("input format", inputFormat, formats.getParents());
        require("output format", outputFormat, formats.getChildren(inputFormat));
        require("fileset", fileset, getFilesetDependencies().getChildren(outputFormat));
    }

    private void require(String what, String given, String[] allowed) {
        if (Arrays.asList(allowed).contains(given)) return;
        throw new SayItSmartException(createError("The " + what + " is \"" + given + "\", but must be one of", allowed, null));
    }

    /** A message of the plugin's name, the header, the quoted options and the footer. Any of them may be null. */
    public String createError(String header, String[] options, String footer) {
        String listed = options == null ? "" : " \"" + String.join("\", \"", options) + "\".";
        return getClass().getSimpleName() + ": " + Objects.toString(header, "") + listed + Objects.toString(footer, "");
    }
}
