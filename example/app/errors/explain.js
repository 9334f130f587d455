/** A sentence for the user about a failed jqXHR, a failed chunk, or a bug. */
export function explain({ status, responseJSON, name }) {
  if (responseJSON?.message) return responseJSON.message;
  if (status) return `The server has a problem (${status}).`;
  if (status === 0) return 'The server did not answer.';
  return name === 'ChunkLoadError' ? 'This page could not be loaded.' : 'This page has a fault.';
}
