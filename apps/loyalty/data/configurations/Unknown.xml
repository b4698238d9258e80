<?xml version="1.0" encoding="UTF-8"?>
<configuration>
  <audio_group name="initial_audio_group">
    <audio>There is no member with that number. Goodbye.</audio>
  </audio_group>
</configuration>
