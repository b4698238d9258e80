// The most audio that a reply can carry through each front door: 1 MB or 6 MB, less base64's third and the headers.

export const BALANCER_AUDIO_BYTES = 740_000;
export const API_AUDIO_BYTES = 4_400_000;
