// @ts-check
// What the console needs beyond htmx: confirmations, ticking rows, and photo uploads.
'use strict';

const LARGEST_FORM_UPLOAD = 4 * 1024 * 1024;

/** @param {string} text */
function showProblem(text) {
  const message = Object.assign(document.createElement('p'), { className: 'message bad', textContent: text });
  message.setAttribute('role', 'alert');
  document.getElementById('messages')?.replaceChildren(message);
}

document.addEventListener('submit', (event) => {
  const question = event.submitter?.dataset.confirm;
  if (question && !window.confirm(question)) event.preventDefault();
});

document.addEventListener('htmx:responseError', (event) => {
  /** @type {XMLHttpRequest} */
  const request = /** @type {CustomEvent} */ (event).detail.xhr;
  const said = new DOMParser().parseFromString(request.responseText, 'text/html').getElementById('messages')?.textContent;
  showProblem(said || (request.status === 413 ? 'The file is too large: the limit is 4 MB.' : `That failed (${request.status}). Try again.`));
});
document.addEventListener('htmx:sendError', () => showProblem('The server could not be reached, or the file has changed since you chose it. Try again.'));
document.addEventListener('htmx:beforeRequest', () => document.querySelector('#messages .bad')?.remove());

/** @param {string} selector @returns {HTMLInputElement[]} */
const all = (selector) => Array.from(document.querySelectorAll(selector));

function enableBulkButtons() {
  const none = all('input[name=id]:checked').length === 0;
  for (const button of all('[data-needs-ticks]')) button.disabled = none;
}

document.addEventListener('change', ({ target }) => {
  if (target instanceof HTMLInputElement && 'tickAll' in target.dataset) {
    for (const box of all('input[name=id]')) box.checked = target.checked;
  }
  enableBulkButtons();
});
document.addEventListener('htmx:load', enableBulkButtons);

// Choosing the file that is already chosen is no change to a browser, even if it has been mended since.
const forgetSpreadsheet = () => all('#file').forEach((input) => (input.value = ''));
all('#file').forEach((input) => input.addEventListener('click', forgetSpreadsheet));
document.addEventListener('htmx:afterSwap', () => document.querySelector('[data-finished], #messages .bad') && forgetSpreadsheet());

/**
 * Makes a request, reporting its progress, and returns the JSON that it answers with.
 * @param {string} method @param {string} url @param {XMLHttpRequestBodyInit | null} body
 * @param {HTMLProgressElement} [progress] @returns {Promise<any>}
 */
function send(method, url, body, progress) {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open(method, url);
    request.responseType = 'json';
    request.upload.onprogress = ({ loaded, total }) => progress && (progress.value = loaded / total);
    request.upload.onload = () => progress?.removeAttribute('value'); // The server is at work now.
    request.onerror = () => reject(new Error('The upload was cut off. Try again.'));
    request.onload = () => {
      if (request.status === 401) window.location.reload(); // Which leads to sign-in, and back.
      if (request.status < 300) resolve(request.response);
      else reject(new Error(request.response?.error ?? `The upload failed (${request.status}).`));
    };
    request.send(body);
  });
}

/**
 * A large photo goes straight to the bucket, since it would not fit through a function.
 * @param {string} url @param {File} file @param {HTMLProgressElement} progress @returns {Promise<{imageUrl: string}>}
 */
async function publish(url, file, progress) {
  if (file.size <= LARGEST_FORM_UPLOAD) {
    const form = new FormData();
    form.append('file', file);
    return send('POST', url, form, progress);
  }
  const upload = await send('POST', `${url}/uploads`, JSON.stringify({ size: file.size }));
  await send(upload.method, upload.url, file, progress);
  return send('POST', `${url}/uploads/${upload.uploadId}`, null);
}

/** @param {HTMLElement} zone */
function acceptPhotos(zone) {
  const input = /** @type {HTMLInputElement} */ (zone.querySelector('input'));
  const progress = /** @type {HTMLProgressElement} */ (zone.querySelector('progress'));
  const status = /** @type {HTMLElement} */ (zone.querySelector('[role=status]'));
  const photo = /** @type {HTMLImageElement} */ (document.getElementById('photo'));

  /** @param {File | undefined} file */
  async function upload(file) {
    if (!file || !progress.hidden) return;
    Object.assign(progress, { hidden: false, value: 0 });
    Object.assign(status, { className: '', textContent: `Uploading ${file.name}…` });
    try {
      const { imageUrl } = await publish(zone.dataset.upload ?? '', file, progress);
      Object.assign(photo, { src: `${imageUrl}?at=${Date.now()}`, hidden: false });
      status.textContent = 'The photo is published.';
    } catch (error) {
      Object.assign(status, { className: 'error', textContent: /** @type {Error} */ (error).message });
    }
    progress.hidden = true;
    input.value = '';
  }

  input.addEventListener('change', () => upload(input.files?.[0]));
  zone.addEventListener('dragleave', () => zone.classList.remove('over'));
  zone.addEventListener('dragover', (event) => {
    event.preventDefault();
    zone.classList.add('over');
  });
  zone.addEventListener('drop', (event) => {
    event.preventDefault();
    zone.classList.remove('over');
    upload(event.dataTransfer?.files[0]);
  });
}

all('[data-upload]').forEach(acceptPhotos);
