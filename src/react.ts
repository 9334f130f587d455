export {
  reactView,
  useLocation,
  useParam,
  useQueryParam,
  useUnsavedChanges,
} from './plugins/react.js';
