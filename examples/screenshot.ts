// Saves the primary monitor's desktop as a PNG: upright, and in sRGB even if it is HDR.

import { DesktopCapture } from 'd3d-bindgen/capture';
import { savePng } from './save-png.js';

using capture = new DesktopCapture();
const { width, height, rgba } = await capture.frame({ timeout: 2000 });
savePng(process.argv[2] ?? 'screenshot.png', width, height, rgba);
