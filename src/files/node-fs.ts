/** The module itself, in which tests inject faults. A default import would copy its hundred members at each start. */
export const fs = process.getBuiltinModule('node:fs');
