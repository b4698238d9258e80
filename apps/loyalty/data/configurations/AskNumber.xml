<?xml version="1.0" encoding="UTF-8"?>
<configuration>
  <setting name="min_digit">4</setting>
  <setting name="max_digit">4</setting>
  <audio_group name="initial_audio_group">
    <audio>Enter your four-digit member number.</audio>
  </audio_group>
</configuration>
