/** The reporter asks for records by providing this key, and finds each under it in a file's `meta`. */
export const RECORD_KEY = 'resolveWithRecord';
