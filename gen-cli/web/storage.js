// What the browser keeps: settings and drafts. A page's own copy comes first, so that two pages do not mix their drafts.

/**
 * @template T
 * @param {string} key
 * @param {T} otherwise
 * @returns {T}
 */
export function recall(key, otherwise) {
  try {
    return (
      JSON.parse(sessionStorage.getItem(`gen:${key}`) ?? localStorage.getItem(`gen:${key}`) ?? "null") ?? otherwise
    );
  } catch {
    return otherwise;
  }
}

/**
 * Says whether there was room for it.
 * @param {string} key
 * @param {unknown} value
 */
export function remember(key, value) {
  try {
    const text = JSON.stringify(value);
    for (const storage of [sessionStorage, localStorage]) storage.setItem(`gen:${key}`, text);
    return true;
  } catch {
    return false;
  }
}
