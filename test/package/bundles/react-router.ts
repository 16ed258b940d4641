export { createBrowserRouter, Link, Outlet, useNavigate, useParams } from 'react-router';
export { RouterProvider } from 'react-router/dom';
