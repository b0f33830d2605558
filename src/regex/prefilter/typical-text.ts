// A run samples its own input. Where there is none, this stands in for it.

const LINES =
  '2026-03-14 09:15:26 INFO [main] The server has started, and is now waiting for requests on port 8080.\n' +
  'It was late in the evening when we got back to the house, but most of the others were still up.\n' +
  '2026-03-14 09:15:27 WARN job_id=4c1f07e2-9b3d-4a55-8e6f-0d2b7a913c48 from 10.24.3.157 took 0.482 s - GET /api/v1/items\n';

export const typicalText = (): Uint8Array => Buffer.from(LINES.repeat(50));
