/** Zeal has no property for lists and objects. Such a setting is registered under this ending, as JSON text. */
export const JSON_PROPERTY = ":json";
