import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";

export default defineConfig({
  plugins: [react()],
  resolve: { alias: { "@": "/src" } },
  build: { assetsInlineLimit: 0, license: { fileName: "licences.txt" } },
  server: { host: "127.0.0.1", proxy: { "/api": "http://127.0.0.1:5080" } },
});
