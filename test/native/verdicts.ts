// Calls with the verdict that Windows gives. To add some, write a file like these and import it here.

import './verdicts/access.js';
import './verdicts/creation.js';
import './verdicts/views.js';
import './verdicts/formats.js';
import './verdicts/copies.js';
import './verdicts/updates.js';
import './verdicts/contexts.js';
import './verdicts/resources-d3d12.js';
import './verdicts/copies-d3d12.js';
import './verdicts/lists-d3d12.js';
import './verdicts/pipeline.js';
import './verdicts/objects.js';
import './verdicts/swap-chains.js';
