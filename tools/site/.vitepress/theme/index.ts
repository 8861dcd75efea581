// The system's fonts serve, so the site has none to pass on.
import theme from 'vitepress/theme-without-fonts';
import './style.css';

export default theme;
