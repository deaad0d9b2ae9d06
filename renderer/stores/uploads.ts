import { defineStore } from 'pinia';
import { ref } from 'vue';
import { toLatin1 } from '../../shared/base/bytes';
import { api } from '../api';

interface Upload {
  id: number;
  name: string;
  fraction: number;
}

const PART_BYTES = 512 * 1024;

/** A browser knows no path to a file, so it hands main a copy. */
export const useUploads = defineStore('uploads', () => {
  const list = ref<Upload[]>([]);
  let lastId = 0;

  function cancel(id: number): void {
    list.value = list.value.filter((upload) => upload.id !== id);
  }

  /** The path of main's copy; null when the user cancels. */
  async function upload(file: File): Promise<string | null> {
    const id = ++lastId;
    const { name, size } = file;
    list.value.push({ id, name, fraction: 0 });
    try {
      let uploadId: number | null = null;
      for (let at = 0; ; at += PART_BYTES) {
        const part = new Uint8Array(await file.slice(at, at + PART_BYTES).arrayBuffer());
        const base64 = btoa(toLatin1(part));
        const stored: { uploadId: number; path: string } = await api.call('uploads/append', {
          name,
          uploadId,
          base64,
        });
        const progress = list.value.find((other) => other.id === id);
        if (progress === undefined) return null;
        if (at + PART_BYTES >= size) return stored.path;
        progress.fraction = (at + PART_BYTES) / size;
        uploadId = stored.uploadId;
      }
    } finally {
      cancel(id);
    }
  }

  return { list, upload, cancel };
});
