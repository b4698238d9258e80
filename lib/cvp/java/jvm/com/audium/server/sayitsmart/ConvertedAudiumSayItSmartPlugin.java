package com.audium.server.sayitsmart;

/** A plugin whose filesets once had numbers. Only Call Studio asks for their names. */
public interface ConvertedAudiumSayItSmartPlugin {
    default String convertFileset(int number, String outputFormat) {
        return null;
    }
}
